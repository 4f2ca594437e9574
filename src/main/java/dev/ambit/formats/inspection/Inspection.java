package dev.ambit.formats.inspection;

import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.json.Json;
import dev.ambit.formats.recording.RecordingFile;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a recording holds.
 *
 * @param others the topics that have no points, or were not asked for
 * @param suggestion absent if there is nothing to track; the warnings then say why
 */
public record Inspection(
        List<SourceSummary> sources,
        List<SensorLog.Source> others,
        List<String> warnings,
        @Nullable Suggestion suggestion) {

    /** Reads the whole file, in bounded memory. */
    public static Inspection of(RecordingFile file) throws IOException {
        return file.isText() ? TextSurvey.inspect(file) : LogSurvey.inspect(file);
    }

    public byte[] json() {
        return Json.write(out -> {
            Json.list(out.writeStartObject(), "sources", sources, source -> source.write(out));
            Json.list(
                    out,
                    "others",
                    others,
                    other -> out.writeStartObject()
                            .writeStringProperty("name", other.name())
                            .writeStringProperty("type", other.type())
                            .writeNumberProperty("messages", other.messages())
                            .writeEndObject());
            Json.list(out, "warnings", warnings, out::writeString);
            if (suggestion != null) {
                suggestion.write(out.writeName("config"));
            }
            out.writeEndObject();
        });
    }
}

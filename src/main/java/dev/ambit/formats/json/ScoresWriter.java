package dev.ambit.formats.json;

import dev.ambit.evaluation.scene.Scores;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** The JSON form of scores. */
public final class ScoresWriter {
    private ScoresWriter() {}

    public static void write(JsonGenerator out, Scores scores) {
        out.writeStartObject();
        out.writeObjectPropertyStart("gospa");
        out.writeNumberProperty("total", scores.gospa().total());
        out.writeNumberProperty("localisation", scores.gospa().localisation());
        out.writeNumberProperty("missed", scores.gospa().missed());
        out.writeNumberProperty("false", scores.gospa().spurious());
        out.writeNumberProperty("cutoff", scores.gospa().cutoff());
        out.writeEndObject();
        numberOrNull(out, "gwd", scores.gwd());
        numberOrNull(out, "coverage", scores.coverage());
        numberOrNull(out, "idf1", scores.idf1());
        out.writeNumberProperty("falseTracksPerScan", scores.falseTracksPerScan());
        out.writeNumberProperty("falseTracks", scores.falseTracks());
        out.writeNumberProperty("idSwitches", scores.idSwitches());
        out.writeNumberProperty("tracks", scores.tracks());
        out.writeNumberProperty("scans", scores.scans());
        out.writeNumberProperty("unscoredTimes", scores.unscoredTimes());
        out.writeArrayPropertyStart("objects");
        scores.objects().forEach(object -> object(out, object));
        out.writeEndArray();
        out.writeEndObject();
    }

    private static void object(JsonGenerator out, Scores.OfObject object) {
        out.writeStartObject();
        out.writeStringProperty("object", object.id());
        out.writeNumberProperty("scans", object.scans());
        out.writeNumberProperty("matched", object.matched());
        out.writeNumberProperty("longestHeld", object.longestHeld());
        out.writeNumberProperty("idSwitches", object.idSwitches());
        numberOrNull(out, "gwd", object.gwd());
        out.writeEndObject();
    }

    private static void numberOrNull(JsonGenerator out, String name, @Nullable Double value) {
        if (value == null) {
            out.writeNullProperty(name);
        } else {
            out.writeNumberProperty(name, value.doubleValue());
        }
    }
}

package dev.ambit.formats.json;

import dev.ambit.evaluation.scene.Scores;
import dev.ambit.evaluation.scene.TrueObject;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** The JSON form of scores. */
public final class ScoresWriter {
    private ScoresWriter() {}

    /** With the truth as it was read, unless that is empty. */
    public static void write(JsonGenerator out, Scores scores, List<TrueObject> truth) {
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
        if (!truth.isEmpty()) {
            out.writeArrayPropertyStart("truth");
            truth.stream()
                    .collect(Collectors.groupingBy(TrueObject::time, TreeMap::new, Collectors.toList()))
                    .forEach((time, objects) -> moment(out, time, objects));
            out.writeEndArray();
        }
        out.writeEndObject();
    }

    private static void moment(JsonGenerator out, double time, List<TrueObject> objects) {
        Json.time(out.writeStartObject(), "time", time);
        Json.list(out, "objects", objects, object -> {
            out.writeStartObject().writeStringProperty("object", object.id());
            Json.pair(out, "position", object.centre());
            Json.pair(out, "semiAxes", object.semiAxes());
            out.writeNumberProperty("orientation", object.orientation()).writeEndObject();
        });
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

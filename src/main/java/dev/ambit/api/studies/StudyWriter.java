package dev.ambit.api.studies;

import dev.ambit.evaluation.Figure;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Metrics;
import dev.ambit.evaluation.Result;
import dev.ambit.evaluation.Scenario;
import dev.ambit.evaluation.Study;
import dev.ambit.formats.json.Json;
import dev.ambit.model.Node;
import dev.ambit.storage.StudyStore;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import tools.jackson.core.JsonGenerator;

/** Writes a study's state and its results. A figure that has no finite value is {@code null}. */
final class StudyWriter {
    /** For one scan or node of one method: nine numbers, in the three copies that storing or sending them takes. */
    static final int BYTES_PER_ROW = 9 * 20 * 3;

    private final JsonGenerator out;
    private final Study study;

    private StudyWriter(JsonGenerator out, Study study) {
        this.out = out;
        this.study = study;
    }

    static byte[] state(StudyStore.Study study) {
        return Json.write(out -> {
            out.writeStartObject()
                    .writeStringProperty("id", study.id())
                    .writeStringProperty("status", Json.name(study.status()))
                    .writeNumberProperty("progress", study.progress());
            if (study.error() != null) {
                out.writeStringProperty("detail", study.error());
            }
            out.writeName("results")
                    .writeRawValue(Objects.requireNonNullElse(study.result(), "{}"))
                    .writeEndObject();
        });
    }

    static String results(Study study, Map<Method, Result> results) {
        byte[] json = Json.write(out -> {
            out.writeStartObject();
            results.forEach(new StudyWriter(out, study)::result);
            out.writeEndObject();
        });
        return new String(json, StandardCharsets.UTF_8);
    }

    private void result(Method method, Result result) {
        out.writeObjectPropertyStart(method.label());
        accuracy(figure -> number(result.mean(figure)));
        cost(figure -> number(result.mean(figure)));
        out.writeName("standardError");
        number(result.standardError());
        out.writeName("largestError");
        number(result.largestError());
        out.writeNumberProperty("breakdowns", result.breakdowns());
        neesBand();
        out.writeObjectPropertyStart("series");
        byScan(result);
        byNode(result, method.isDistributed() ? study.scenario().config().nodes() : List.of());
        out.writeEndObject().writeEndObject();
    }

    private void byScan(Result result) {
        Scenario scenario = study.scenario();
        out.writeObjectPropertyStart("byScan").writeName("time");
        numbers(IntStream.range(0, scenario.scans())
                .mapToDouble(scan -> scan * scenario.course().interval())
                .toArray());
        accuracy(figure -> numbers(result.byScan(figure)));
        cost(figure -> numbers(result.byScan(figure)));
        out.writeEndObject();
    }

    private void byNode(Result result, List<Node> nodes) {
        out.writeObjectPropertyStart("byNode");
        Json.list(out, "node", nodes, node -> out.writeString(node.id()));
        accuracy(figure -> numbers(result.byNode(figure)));
        out.writeEndObject();
    }

    private void accuracy(Consumer<Figure> value) {
        field("error", Figure.ERROR, value);
        out.writeObjectPropertyStart("acee");
        field("kinematics", Figure.ACEE_KINEMATICS, value);
        field("extent", Figure.ACEE_EXTENT, value);
        out.writeEndObject();
        nees("nees", value);
    }

    private void cost(Consumer<Figure> value) {
        field("numbersSent", Figure.NUMBERS_SENT, value);
        field("secondsPerScan", Figure.SECONDS_PER_SCAN, value);
    }

    private void neesBand() {
        nees("neesBand", figure -> {
            Metrics.Band band = study.neesBand(figure);
            numbers(band.lower(), band.upper());
        });
    }

    private void nees(String name, Consumer<Figure> value) {
        out.writeObjectPropertyStart(name);
        field("kinematics", Figure.NEES_KINEMATICS, value);
        field("position", Figure.NEES_POSITION, value);
        field("extent", Figure.NEES_EXTENT, value);
        out.writeEndObject();
    }

    private void field(String name, Figure figure, Consumer<Figure> value) {
        out.writeName(name);
        value.accept(figure);
    }

    private void numbers(double... values) {
        out.writeStartArray();
        Arrays.stream(values).forEach(this::number);
        out.writeEndArray();
    }

    private void number(double value) {
        if (Double.isFinite(value)) {
            out.writeNumber(value);
        } else {
            out.writeNull();
        }
    }
}

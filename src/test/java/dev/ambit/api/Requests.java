package dev.ambit.api;

import dev.ambit.formats.json.ConfigWriter;
import dev.ambit.formats.json.Json;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Service;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Bodies for the tests of the routes. */
public final class Requests {
    /** Two sensors, {@code a} and {@code b}, with the communication node {@code mast} between them. */
    public static final String NETWORK = json("""
            {'algorithm': 'cm', 'nodes': [{'id': 'a'}, {'id': 'mast', 'role': 'communication'}, {'id': 'b'}],
             'links': [['a', 'mast'], ['mast', 'b']]}""");

    public static final String ONE_SENSOR = json("{'algorithm': 'ceot', 'nodes': [{'id': 'a'}]}");

    private Requests() {}

    /** JSON that is written with single quotes, to be readable in Java. */
    public static String json(String text) {
        return text.replace('\'', '"');
    }

    public static JsonNode tree(String text) {
        return JsonMapper.shared().readTree(json(text));
    }

    /** A document with some top-level fields added or replaced. */
    public static ObjectNode with(String document, String fields) {
        return tree(document).asObject().setAll(tree("{" + fields + "}").asObject());
    }

    /** Sensor {@code a} sees an object that moves along x at 1 m/s. */
    public static String scan(double time) {
        return scan(time, 4);
    }

    public static String scan(double time, int detections) {
        return scan(new Report(time, List.of(Batch.of("a", ring(new Vec2(time, 0), detections)))));
    }

    public static String scan(Report report) {
        List<?> batches = report.batches().stream().map(Requests::fields).toList();
        return JsonMapper.shared().writeValueAsString(Map.of("time", report.time(), "batches", batches));
    }

    public static String batch(double time, String node) {
        return batch(time, Batch.of(node, ring(new Vec2(time, 0), 4)));
    }

    public static String batch(double time, Batch batch) {
        return fields(batch).put("time", time).toString();
    }

    public static Points ring(Vec2 centre, int count) {
        return Points.generate(count, i -> {
            double angle = 0.5 + 2 * Math.PI * i / count;
            return centre.plus(new Vec2(2 * Math.cos(angle), Math.sin(angle)));
        });
    }

    public static byte[] config(TrackerConfig config) {
        return Json.write(out -> ConfigWriter.write(out, config));
    }

    public static byte[] gzip(String text) {
        var bytes = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The value of a Prometheus series, or 0 if there is none. */
    public static double metric(Service service, String series) {
        return service.get("/actuator/prometheus")
                .expect(200)
                .text()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .sum();
    }

    private static ObjectNode fields(Batch batch) {
        ObjectNode fields = JsonMapper.shared().createObjectNode().put("node", batch.node());
        var detections = fields.putArray("detections");
        for (int i = 0; i < batch.detections().size(); i++) {
            detections
                    .addArray()
                    .add(batch.detections().x(i))
                    .add(batch.detections().y(i));
        }
        return fields;
    }
}

package dev.ambit.api.recordings;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Metrics;
import dev.ambit.evaluation.Scenarios;
import dev.ambit.evaluation.Simulation;
import dev.ambit.formats.json.ConfigReader;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Service;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/**
 * The ship in {@code examples/} sails the course of scenario S2. {@code -Dexamples.write=true} writes its files anew.
 */
@ExtendWith(Service.class)
class ExamplesTest {
    static final Path CONFIG = Path.of("examples/ship.json");
    static final Path CSV = Path.of("examples/ship.csv");
    static final Path NDJSON = Path.of("examples/ship.ndjson");

    private static final List<Simulation.Moment> VOYAGE = new ArrayList<>();

    @BeforeAll
    static void simulate() throws IOException {
        try (InputStream in = Files.newInputStream(CONFIG)) {
            TrackerConfig config = ConfigReader.read(JsonValue.parse(in, bytes -> {}));
            new Simulation(Scenarios.s2().withConfig(config).withRate(8), 1, 0).forEachRemaining(VOYAGE::add);
        }
        if (Boolean.getBoolean("examples.write")) {
            Files.write(CSV, csv());
            Files.write(NDJSON, ndjson());
        }
    }

    @Test
    void theFilesAreWhatTheSimulatorGives() throws IOException {
        assertThat(Files.readAllLines(CSV)).isEqualTo(csv());
        assertThat(Files.readAllLines(NDJSON)).isEqualTo(ndjson());
    }

    @Test
    void theShipIsFollowedToWithinATenthOfItsLength(Service service) throws IOException {
        List<JsonNode> updates = service.post(
                        service.create(Files.readString(CONFIG)) + "/recordings", Files.readAllBytes(CSV))
                .expect(200)
                .lines();
        assertThat(updates).hasSameSizeAs(VOYAGE);
        double meanError = IntStream.range(0, updates.size())
                .mapToDouble(i ->
                        Metrics.gaussianWasserstein(VOYAGE.get(i).truth().body(), body(Shape.ELLIPSE, updates.get(i))))
                .average()
                .orElseThrow();
        assertThat(meanError).isLessThan(34);
    }

    /** The outline of an update's only track. */
    static Body body(Shape shape, JsonNode update) {
        assertThat(update.get("tracks")).hasSize(1);
        JsonNode track = update.at("/tracks/0");
        return new Body(
                shape,
                pair(track.at("/kinematics/position")),
                track.at("/extent/orientation").doubleValue(),
                pair(track.at("/extent/semiAxes")));
    }

    private static Vec2 pair(JsonNode pair) {
        return new Vec2(pair.get(0).doubleValue(), pair.get(1).doubleValue());
    }

    private static List<String> csv() {
        List<String> lines = new ArrayList<>(List.of("time,node,x,y"));
        for (Simulation.Moment moment : VOYAGE) {
            for (Batch batch : moment.report().batches()) {
                Stream<String> points = batch.detections().size() == 0 ? Stream.of(",") : points(batch);
                points.forEach(point -> lines.add((long) moment.report().time() + "," + batch.node() + "," + point));
            }
        }
        return lines;
    }

    private static List<String> ndjson() {
        return VOYAGE.stream().map(moment -> json(moment.report())).toList();
    }

    private static String json(Report report) {
        return report.batches().stream()
                .map(batch -> "{\"node\":\"" + batch.node() + "\",\"detections\":"
                        + points(batch).map(point -> "[" + point + "]").collect(joining(",", "[", "]}")))
                .collect(joining(",", "{\"time\":" + (long) report.time() + ",\"batches\":[", "]}"));
    }

    private static Stream<String> points(Batch batch) {
        return IntStream.range(0, batch.detections().size())
                .mapToObj(batch.detections()::get)
                .map(point -> String.format(Locale.ROOT, "%.1f,%.1f", point.x(), point.y()));
    }
}

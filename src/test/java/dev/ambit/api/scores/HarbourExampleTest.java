package dev.ambit.api.scores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.scene.Harbour;
import dev.ambit.evaluation.scene.SimulatedScan;
import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.formats.json.ConfigReader;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import dev.ambit.testing.Service;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** The harbour in {@code examples/} is the simulator's first 40 scans. {@code -Dexamples.write=true} writes it anew. */
@ExtendWith(Service.class)
class HarbourExampleTest {
    private static final Path CONFIG = Path.of("examples/harbour.json");
    private static final Path DETECTIONS = Path.of("examples/harbour.csv");
    private static final Path TRUTH = Path.of("examples/harbour-truth.csv");
    private static final int SHIPS = 10;

    private static final List<String> DETECTION_LINES = new ArrayList<>(List.of("time,node,x,y"));
    private static final List<String> TRUTH_LINES =
            new ArrayList<>(List.of("time,object,x,y,orientation,length,width,class"));

    @BeforeAll
    static void simulate() throws IOException {
        var harbour = new Harbour(1, SHIPS);
        for (int i = 0; i < 40; i++) {
            SimulatedScan scan = harbour.next();
            scan.report().batches().forEach(batch -> add(scan.report(), batch));
            scan.truth().forEach(HarbourExampleTest::add);
        }
        if (Boolean.getBoolean("examples.write")) {
            Files.write(DETECTIONS, DETECTION_LINES);
            Files.write(TRUTH, TRUTH_LINES);
        }
    }

    private static void add(Report report, Batch batch) {
        for (int i = 0; i < batch.detections().size(); i++) {
            DETECTION_LINES.add(String.format(
                    Locale.ROOT,
                    "%.0f,%s,%.0f,%.0f",
                    report.time(),
                    batch.node(),
                    batch.detections().x(i),
                    batch.detections().y(i)));
        }
    }

    private static void add(TrueObject ship) {
        TRUTH_LINES.add(String.format(
                Locale.ROOT,
                "%.0f,%s,%.1f,%.1f,%.3f,%.1f,%.1f,%s",
                ship.time(),
                ship.id(),
                ship.centre().x(),
                ship.centre().y(),
                ship.orientation(),
                2 * ship.semiAxes().x(),
                2 * ship.semiAxes().y(),
                ship.kind()));
    }

    @Test
    void theFilesAreWhatTheSimulatorGives() throws IOException {
        assertThat(Files.readAllLines(DETECTIONS)).isEqualTo(DETECTION_LINES);
        assertThat(Files.readAllLines(TRUTH)).isEqualTo(TRUTH_LINES);
        try (InputStream in = Files.newInputStream(CONFIG)) {
            assertThat(ConfigReader.read(JsonValue.parse(in, bytes -> {}))).isEqualTo(Harbour.config(Algorithm.FIT));
        }
    }

    @Test
    void everyShipGetsOneTrack(Service service) throws IOException {
        String tracker = service.create(Files.readString(CONFIG));
        service.post(tracker + "/recordings", Files.readAllBytes(DETECTIONS)).expect(200);

        JsonNode scores = service.post(tracker + "/scores", Files.readAllBytes(TRUTH))
                .expect(200)
                .json();

        assertThat(scores.get("tracks").intValue()).isEqualTo(SHIPS);
        assertThat(scores.get("coverage").doubleValue()).isGreaterThan(0.97);
        assertThat(scores.get("falseTracks").intValue()).isZero();
        assertThat(scores.get("idSwitches").intValue()).isZero();
    }
}

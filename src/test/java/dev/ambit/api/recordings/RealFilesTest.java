package dev.ambit.api.recordings;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.Body;
import dev.ambit.model.Shape;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Recording;
import dev.ambit.testing.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Files from real sensors, through HTTP. */
@ExtendWith(Service.class)
class RealFilesTest {
    private static final String VEHICLE = """
            {"algorithm": "ceot", "shape": "rectangle", "nodes": [{"id": "lidar", "noise": 0.01}],
             "start": {"semiAxes": [2.25, 0.9], "semiAxesVariance": [0.25, 0.02]}}""";

    @Test
    void aVanIsTrackedFromItsFirstScanToItsLast(Service service) throws IOException {
        List<String> lines = Files.readAllLines(Recording.folder("kitti-0005").resolve("detections.csv"));
        List<String> van = lines.stream().filter(line -> line.endsWith(",0")).toList();
        Map<Double, Recording.Box> truth = Recording.load("kitti-0005").truth().stream()
                .filter(box -> box.object().equals("0"))
                .collect(toMap(Recording.Box::time, box -> box));

        String file = van.stream().collect(joining("\n", lines.get(0) + "\n", ""));
        List<JsonNode> updates = service.post(service.create(VEHICLE) + "/recordings", file, "Content-Type", "text/csv")
                .expect(200)
                .lines();

        assertThat(updates).map(update -> update.get("time").doubleValue()).isEqualTo(times(van, 0));
        assertThat(updates).allSatisfy(update -> {
            Recording.Box box = truth.get(update.get("time").doubleValue());
            Body estimate = ExamplesTest.body(Shape.RECTANGLE, update);
            assertThat(update.at("/tracks/0/id").stringValue()).isEqualTo("1");
            // A lidar sees the near sides alone, and this filter centres on what is seen: on the van, if at its edge.
            assertThat(estimate.centre().minus(box.centre()).length())
                    .isLessThan(box.semiAxes().length());
        });
    }

    @Test
    void aRadarExportWithItsColumnsInAnotherOrderIsRead(Service service) throws IOException {
        List<String> lines = Files.readAllLines(Recording.folder("exports").resolve("nuscenes_radar.csv"));
        List<JsonNode> updates =
                upload(service, "nuscenes_radar.csv").expect(200).lines();
        List<String> rows = lines.subList(1, lines.size());
        assertThat(updates).map(update -> update.get("time").doubleValue()).isEqualTo(times(rows, 4));
        assertThat(updates.stream()
                        .mapToInt(update -> update.at("/tracks/0/points").intValue())
                        .sum())
                .isEqualTo(rows.size());
        assertThat(updates.get(0).at("/tracks/0/kinematics/position/0").doubleValue())
                .as("x, the second column, points ahead")
                .isGreaterThan(5);
    }

    @Test
    void aRadarExportWithoutTimesIsToldSo(Service service) throws IOException {
        assertThat(upload(service, "astyx_radar.txt").expect(400).detail())
                .startsWith("Line 2: the header has no time column; its columns are 'X', 'Y', 'Z', 'V_r', 'Mag'")
                .contains("time=SECONDS");
        byte[] file = Files.readAllBytes(Recording.folder("exports").resolve("astyx_radar.txt"));
        assertThat(service.post(service.create(VEHICLE) + "/recordings?time=0", file)
                        .expect(200)
                        .lines())
                .hasSize(1);
    }

    private static HttpReply upload(Service service, String export) throws IOException {
        byte[] file = Files.readAllBytes(Recording.folder("exports").resolve(export));
        return service.post(service.create(VEHICLE) + "/recordings", file, "Content-Type", "text/csv");
    }

    private static List<Double> times(List<String> rows, int column) {
        return rows.stream()
                .map(row -> Double.valueOf(row.split(",", -1)[column]))
                .distinct()
                .sorted()
                .toList();
    }
}

package dev.ambit.tracking.alignment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.testing.Recording;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;

/** Four radars on a car, whose shared structure is mostly guard rails. */
class RealRadarsTest {
    private static final int TURNED = 2;

    private static final TrackerConfig CONFIG = TrackerConfig.builder(
                    Algorithm.FIT,
                    IntStream.range(0, 4)
                            .mapToObj(i -> Node.sensor("radar" + (i + 1), Sym2.isotropic(0.06))
                                    .withCalibration(new Calibration(0, i == TURNED)))
                            .toList())
            .objects(ObjectCount.MANY)
            .kinds(Kinds.Preset.ROAD)
            .build();

    /** The data set's own front radars disagree by most of a degree, so it is the change that can be known. */
    @Test
    void turningAFrontRadarChangesItsAlignmentByAsMuch() throws IOException {
        List<Report> reports = Recording.reports(rows());
        double turn = Math.toRadians(2);

        double asPublished = heading(reports);
        double turned = heading(reports.stream()
                .map(report -> new Report(
                        report.time(),
                        report.batches().stream()
                                .map(batch -> turned(batch, turn))
                                .toList()))
                .toList());

        System.out.printf(
                Locale.ROOT,
                "radar3: %.2f° as published, %.2f° when turned%n",
                Math.toDegrees(asPublished),
                Math.toDegrees(turned));
        assertThat(turned - asPublished).isCloseTo(-turn, within(Math.toRadians(0.5)));
    }

    private static List<Recording.Row> rows() throws IOException {
        Path file = Recording.folder("radarscenes-105").resolve("detections.csv.gz");
        try (Reader text =
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(file)), StandardCharsets.UTF_8)) {
            return CSVFormat.DEFAULT.builder().setHeader().get().parse(text).stream()
                    .map(row -> new Recording.Row(
                            Double.parseDouble(row.get("time")),
                            row.get("node"),
                            pair(row, ""),
                            pair(row, "sensor_"),
                            ""))
                    .toList();
        }
    }

    private static Vec2 pair(CSVRecord row, String prefix) {
        return new Vec2(Double.parseDouble(row.get(prefix + "x")), Double.parseDouble(row.get(prefix + "y")));
    }

    private static double heading(List<Report> reports) {
        return Site.surveyed(CONFIG, reports).of(TURNED).orElseThrow().heading();
    }

    private static Batch turned(Batch batch, double turn) {
        Vec2 sensor = batch.position();
        Points points =
                batch.detections().map(point -> sensor.plus(point.minus(sensor).rotated(turn)));
        return batch.node().equals(CONFIG.nodes().get(TURNED).id())
                ? new Batch(batch.node(), points, sensor, null, null)
                : batch;
    }
}

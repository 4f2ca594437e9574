package dev.ambit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.street.BeamPattern;
import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.LidarModel;
import dev.ambit.evaluation.street.SimulatedLidar;
import dev.ambit.evaluation.street.StreetFrame;
import dev.ambit.evaluation.street.StreetObject;
import dev.ambit.formats.inspection.Inspection;
import dev.ambit.math.Vec2;
import dev.ambit.model.Node;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.testing.LidarMcap;
import dev.ambit.testing.SampleFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hipparchus.complex.Quaternion;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The crossing in {@code examples/} is a few seconds of the simulated junction, from one lidar on a mast. {@code
 * -Dexamples.write=true} writes it anew.
 */
class CrossingExampleTest {
    private static final Path RECORDING = Path.of("examples/crossing.mcap");
    private static final Path TRUTH = Path.of("examples/crossing-truth.csv");
    private static final int FRAMES = 60;
    private static final int LEAST_POINTS = 10;

    /** Coordinates are rounded to this part of a metre, so that they pack well. */
    private static final float STEPS = 32;

    @BeforeAll
    static void simulate() throws IOException {
        if (!Boolean.getBoolean("examples.write")) {
            return;
        }
        var pattern = new BeamPattern.Spinning(24, 280, Math.toRadians(-25), Math.toRadians(-3), Math.toRadians(110));
        Crossroads junction = Crossroads.of(Long.getLong("seed", 1), SimulatedLidar.onMasts(1, LidarModel.of(pattern)));
        List<String> truth = new ArrayList<>(List.of("time,object,x,y,orientation,length,width,class,points"));
        try (var file =
                new LidarMcap(RECORDING, 19, pose(junction.config().nodes().get(0)))) {
            for (StreetFrame frame : junction.frames().limit(FRAMES).toList()) {
                double[] numbers = SampleFiles.numbers(frame.report());
                float[] rounded = new float[numbers.length];
                IntStream.range(0, numbers.length)
                        .forEach(i -> rounded[i] = (float) Math.rint(numbers[i] * STEPS) / STEPS);
                file.frame(frame.time(), rounded);
                frame.truth().stream()
                        .filter(object -> object.points() > 0)
                        .forEach(object -> truth.add(row(frame.time(), object)));
            }
        }
        Files.write(TRUTH, truth);
    }

    private static double[] pose(Node node) {
        Sensor sensor = node.sensor();
        Quaternion turn = new Quaternion(Math.cos(node.heading() / 2), 0, 0, Math.sin(node.heading() / 2))
                .multiply(new Quaternion(Math.cos(sensor.pitch() / 2), 0, Math.sin(sensor.pitch() / 2), 0))
                .multiply(new Quaternion(Math.cos(sensor.roll() / 2), Math.sin(sensor.roll() / 2), 0, 0));
        Vec2 place = node.position();
        return new double[] {place.x(), place.y(), sensor.z(), turn.getQ1(), turn.getQ2(), turn.getQ3(), turn.getQ0()};
    }

    /** An object with only a few points is listed with none, so that it need not be found. */
    private static String row(double time, StreetObject object) {
        return String.format(
                Locale.ROOT,
                "%.1f,%s,%.2f,%.2f,%.3f,%.2f,%.2f,%s,%d",
                time,
                object.id(),
                object.centre().x(),
                object.centre().y(),
                object.orientation(),
                object.length(),
                object.width(),
                object.kind(),
                object.points() < LEAST_POINTS ? 0 : object.points());
    }

    @Test
    void itsTrafficIsFoundWithNoConfigurationAndSavedForFoxglove(@TempDir Path folder) throws IOException {
        Path output = folder.resolve("tracks.mcap");
        CommandRun run = CommandRun.of("track", RECORDING, "--truth", TRUTH, "--moving", "-o", output)
                .expect(0);

        assertThat(run.err()).contains("\"kinds\":\"road\"").doesNotContain("Warning");
        Matcher idf1 = Pattern.compile("IDF1 +([\\d.]+)").matcher(run.out());
        assertThat(idf1.find()).isTrue();
        assertThat(Double.parseDouble(idf1.group(1))).as(run.out()).isGreaterThan(0.7);
        assertThat(Inspection.of(SampleFiles.open(output, "")).others())
                .map(topic -> topic.name() + " " + topic.type() + " " + topic.messages())
                .containsExactly(
                        "/points/lidar foxglove.PointCloud 60",
                        "/tf foxglove.FrameTransform 60",
                        "/tracks foxglove.SceneUpdate 60");
    }
}

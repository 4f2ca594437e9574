package dev.ambit.formats.recording;

import static dev.ambit.testing.SampleFiles.floats;
import static dev.ambit.testing.SampleFiles.numbers;
import static dev.ambit.testing.SampleFiles.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.testing.SampleFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameFoldersTest {
    private static final Node LIDAR = Node.raw("a", SensorType.LIDAR);
    private static final String POINT = "1 2 3\n";
    private static final String PCD = "VERSION 0.7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nPOINTS %s\nDATA %s\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"ascii.pcd", "binary.pcd", "compressed.pcd", "ascii.ply", "binary.ply", "big-endian.ply"})
    void aCloudIsReadAlikeHoweverPclSavedIt(String form) throws IOException {
        Report scan = read(SampleFiles.bytes("cloud-" + form), "time=7").get(0);

        assertThat(scan.time()).isEqualTo(7);
        assertThat(scan.batches().get(0).rows().fields())
                .containsExactly(PointField.X, PointField.Y, PointField.Z, PointField.TIME);
        double[] expected = IntStream.range(0, 39)
                .mapToObj(i -> DoubleStream.of(i + 0.5, -2, 0.25, i / 1000.0))
                .flatMapToDouble(row -> row)
                .toArray();
        assertThat(Arrays.copyOf(numbers(scan), expected.length)).containsExactly(expected, within(1e-7));
        assertThat(numbers(scan)[expected.length]).isNaN();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0.05, 0",
        "-0.05, 0, -0.05",
        "0, 50, 0",
        "1700000000.01, 1700000000.06, 0.01",
        "1700000000010000000, 1700000000060000000, 0.01",
        "86000.2, 86000.25, 0"
    })
    void pointsOwnTimesAreReferredToTheFrameInAnyUnit(String first, String last, double delay) throws IOException {
        String file =
                "\uFEFFFIELDS x y time\nSIZE 4 4 8\nTYPE F F F\nPOINTS 2\nDATA ascii\n1 1 " + first + "\n1 1 " + last;
        assertThat(numbers(read(file.getBytes(StandardCharsets.UTF_8), "time=1700000000")
                        .get(0)))
                .containsExactly(new double[] {1, 1, delay, 1, 1, delay + 0.05}, within(1e-6));
    }

    @Test
    void framesOfAnyFormatAreSortedByTheTimesInTheirNames() throws IOException {
        byte[] file = zip(
                "run/0.3.csv", "Z;Y;X\n3;2;1\n",
                "run/0.2.txt", "1 2 3 99\n",
                "run/0.bin", floats(1, 2, 3, 99),
                "run/1.pcd", PCD.formatted(1, "ascii") + POINT,
                "run/notes.txt", "Recorded on Monday",
                "__MACOSX/run/._0.2.txt", "junk");
        List<Report> scans = read(file, "");
        assertThat(scans).map(Report::time).containsExactly(0.0, 0.2, 0.3, 1.0);
        assertThat(scans).allSatisfy(scan -> assertThat(numbers(scan)).containsExactly(1, 2, 3));
    }

    @ParameterizedTest
    @CsvSource({
        "000012, rate=10, 1.2",
        "vlp16_000012_2, rate=10, 1.2",
        "1700000000250, '', 1700000000.25",
        "1700000000250000000, '', 1700000000.25",
        "1700000000_250000000_s110_south, '', 1700000000.25"
    })
    void aNameIsATimeOrACount(String name, String query, double time) throws IOException {
        assertThat(read(zip(name + ".txt", POINT), query)).map(Report::time).containsExactly(time);
    }

    @Test
    void posesAreInterpolatedAndTurnAsInRos() throws IOException {
        // Roll 0.1, pitch 0.2 and heading 0.3, the second time with the quaternion's other sign.
        String poses = """
                # time x y z qx qy qz qw
                1 4 2 6 -0.0342708 -0.1060205 -0.1435722 -0.9833474
                0 0 2 2 0.0342708 0.1060205 0.1435722 0.9833474
                """;
        Batch batch = read(zip("a/0.25.txt", POINT, "a/poses.txt", poses), "")
                .get(0)
                .batches()
                .get(0);
        Attitude attitude = batch.attitude();
        assertThat(batch.position()).isEqualTo(new Vec2(1, 2));
        assertThat(new double[] {attitude.z(), attitude.roll(), attitude.pitch(), batch.heading()})
                .containsExactly(new double[] {3, 0.1, 0.2, 0.3}, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5 1 2 3 0 0 0.6 0.8",
                "0,5;1;2;3;0;0;0,6;0,8;\r",
                "# ground truth\n# timestamp tx ty tz qx qy qz qw\n0.5 1 2 3 0 0 0.6 0.8\n",
                "# where the lidar was: x y z, then its turn\n\n  0.5  1  2  3  0  0  0.6  0.8\n",
                "time,x,y,z,qw,qx,qy,qz\n0.5,1,2,3,0.8,0,0,0.6\n",
                "Drive 7\n\"q_z\",q_w,q_x,q_y,note,time_ms,x [mm],y,z\n0.6,0.8,0,0,start,500,1000,2,3\n"
            })
    void posesAreReadAsAnyTableIs(String poses) throws IOException {
        Batch batch = read(zip("0.5.txt", POINT, "poses.txt", poses), "")
                .get(0)
                .batches()
                .get(0);

        assertThat(batch.position()).isEqualTo(new Vec2(1, 2));
        assertThat(batch.attitude().z()).isEqualTo(3);
        assertThat(batch.heading()).isCloseTo(2 * Math.atan2(0.6, 0.8), within(1e-9));
    }

    @Test
    void aUnitAppliesToTablesAndIsRefusedForOtherFrames() throws IOException {
        assertThat(numbers(read(zip("0.5.txt", "# A note\n1000 2000 3000"), "lengthUnit=mm")
                        .get(0)))
                .containsExactly(1, 2, 3);
        byte[] cloud = zip("0.5.pcd", PCD.formatted(1, "ascii") + POINT, "poses.txt", "500 0 0 0 0 0 0 1");
        assertThat(read(cloud, "timeUnit=ms")).hasSize(1);
        assertThatThrownBy(() -> read(cloud, "lengthUnit=mm")).hasMessageContaining("'lengthUnit' is for CSV");
    }

    @Test
    void foldersAreNodesOnDiskAsInAZip() throws IOException {
        for (String node : List.of("a", "b")) {
            Files.write(Files.createDirectory(folder.resolve(node)).resolve("0.5.bin"), floats(1, 2, 3, 4));
        }
        Node radar = Node.raw("b", SensorType.RADAR);
        radar = radar.withSensor(
                radar.sensor().withFields(PointField.SKIP, PointField.DOPPLER, PointField.X, PointField.Y));
        assertThat(SampleFiles.scans(SampleFiles.open(folder, ""), radar, LIDAR))
                .singleElement()
                .satisfies(scan -> assertThat(scan.batches()).map(Batch::node).containsExactly("b", "a"))
                .satisfies(scan -> assertThat(numbers(scan)).containsExactly(3, 4, 2));
    }

    @Test
    void aZipThatIsCutShortGivesItsWholeFrames() throws IOException {
        byte[] whole = zip("0.1.txt", POINT, "0.2.pcd", SampleFiles.bytes("cloud-ascii.pcd"));
        RecordingFile file = SampleFiles.open(Files.write(folder.resolve("cut"), Arrays.copyOf(whole, 200)), "");
        assertThat(SampleFiles.scans(file, LIDAR)).map(Report::time).containsExactly(0.1);
        assertThat(file.warnings()).singleElement().asString().contains("cut short");
    }

    static Stream<Arguments> faults() throws IOException {
        String still = " 0 0 0 0 0 0 1\n";
        String gap = "0.0" + still + "0.1" + still + "0.2" + still + "0.4" + still + "0.5" + still;
        return Stream.of(
                arguments(zip("0.3.txt", POINT, "poses.txt", gap), "'0.3.txt': poses.txt has no pose"),
                arguments(zip("0.6.txt", POINT, "poses.txt", gap), "'0.6.txt': poses.txt has no pose"),
                arguments(zip("0.0.txt", POINT, "poses.txt", "0 0 0 0 0 0 0 9"), "'poses.txt': Line 1: a pose is"),
                arguments(zip("0.0.txt", POINT, "poses.txt", "1 0 0 0 0 1 0 0 0 0 1 0"), "Line 1: a pose is"),
                arguments(zip("0.1.txt", POINT + "1 two 3"), "'0.1.txt': Line 2, column 'y'"),
                arguments(zip("0.1.bin", floats(1, 2, 3, -1, -2, 3, 4, -5, 6, 7, 8, 9)), "intensities are negative"),
                arguments(zip("0.0.txt", POINT, "poses.txt", ""), "'poses.txt': It has no poses"),
                arguments(zip("b/0.0.txt", POINT, "poses.txt", gap), "have no frames beside them"),
                arguments(zip("1.txt", POINT, "2.txt", POINT), "rate=HZ"),
                arguments(floats(1, 2, 3, 4), "time=SECONDS"),
                arguments(zip("0.1.bin", floats(1, 2, 3)), "12 bytes are no whole number of rows of 4"),
                arguments(zip("0.1.txt", POINT, "0.10.txt", "3 2 1"), "The scan at 0.1 s: node 'a' already has"),
                arguments(zip("0.1.pcd", PCD.formatted(9, "binary") + "short"), "need 100 bytes, but there are 5"),
                arguments(zip("0.1.pcd", PCD.formatted(999_999_999, "binary")), "ambit.limits.detections"),
                arguments(zip("0.1.pcd", PCD.formatted(2, "ascii") + POINT + "1 two 3"), "Line 8: 'two' is not a"),
                arguments(zip("0.1.bin", new byte[9 << 20]), "ambit.limits.body-size"),
                arguments(zip("0.1.txt", POINT, "padding", new byte[65 << 20]), "larger than 64 MB once unpacked"),
                arguments(zip("x/0.1.txt", POINT, "y/0.1.txt", POINT), "has points in 'x', 'y'"),
                arguments(zip("[Content_Types].xml", "<Types/>"), "Excel workbook"),
                arguments(zip("readme.md", "Hello"), "no frames, but 'readme.md'"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("faults")
    void namesTheMemberAndTheCause(byte[] file, String message) {
        assertThatThrownBy(() -> read(file, "")).isInstanceOf(Refusal.class).hasMessageContaining(message);
    }

    private List<Report> read(byte[] content, String query) throws IOException {
        return SampleFiles.scans(SampleFiles.open(Files.write(folder.resolve("file"), content), query), LIDAR);
    }
}

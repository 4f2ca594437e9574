package dev.ambit.formats.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.github.luben.zstd.Zstd;
import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.inspection.Inspection;
import dev.ambit.formats.inspection.SourceSummary;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Report;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.testing.SampleFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The drive that {@code src/test/fixtures/ros2.js} describes, in every container. */
class RosLogTest {
    private static final Node LIDAR = Node.raw("a", SensorType.LIDAR);
    private static final Node LASER = Node.raw("b", SensorType.LASER);

    @TempDir
    Path folder;

    static Stream<String> drives() {
        return Stream.of(
                        "-none.bag",
                        "-bz2.bag",
                        "-lz4.bag",
                        "-none.mcap",
                        "-zstd.mcap",
                        "-lz4.mcap",
                        ".db3",
                        "-zstd.db3")
                .map(ending -> "drive" + ending);
    }

    @ParameterizedTest
    @MethodSource("drives")
    void aCloudHasItsFieldsAndThePoseOfItsStamp(String name) throws IOException {
        List<Report> scans = SampleFiles.scans(sample(name, ""), LIDAR);

        assertThat(scans).map(Report::time).startsWith(100.1, 100.3, 100.5, 100.7);
        Batch batch = scans.get(1).batches().get(0);
        assertThat(batch.rows().fields())
                .containsExactly(PointField.X, PointField.Y, PointField.Z, PointField.DOPPLER, PointField.TIME);
        assertThat(SampleFiles.numbers(scans.get(1)))
                .containsExactly(
                        new double[] {3, 2, 1, 0, 0, 4, 2, 1, -1, 0.01, 5, 2, 1, -2, 0.02, 6, 2, 1, -3, 0.03},
                        within(1e-6));
        assertThat(new double[] {
                    batch.position().x(), batch.position().y(), batch.attitude().z(), batch.heading()
                })
                .containsExactly(new double[] {3 + Math.cos(0.3), Math.sin(0.3), 2, 0.3}, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"drive-none.bag", "drive.db3"})
    void aLaserInNoTreeKeepsItsConfiguredPoseAndItsMissingLinkIsNamed(String name) throws IOException {
        RecordingFile file = sample(name, "");
        Report first = SampleFiles.scans(file, LASER).get(0);

        double nan = Double.NaN;
        assertThat(SampleFiles.numbers(first))
                .containsExactly(
                        1, -0.5, 0, nan, -0.25, 1. / 128, nan, 0, 2. / 128, nan, 0.25, 3. / 128, 2, 0.5, 4. / 128);
        assertThat(first.batches().get(0).position()).isNull();
        assertThat(file.warnings()).anyMatch(warning -> warning.contains("no tf link between 'laser'"));
    }

    @Test
    void theWorldAndTheSensorsFrameCanBeChosen() throws IOException {
        assertThat(SampleFiles.scans(sample("drive.db3", "worldFrame=/base"), LIDAR))
                .hasSize(5)
                .allMatch(scan -> scan.batches().get(0).position().equals(new Vec2(1, 0)));
        Batch seenFromLidar = SampleFiles.scans(sample("drive.db3", "worldFrame=lidar&sensorFrame=map"), LASER)
                .get(0)
                .batches()
                .get(0);
        assertThat(new double[] {
                    seenFromLidar.position().x(), seenFromLidar.position().y(), seenFromLidar.heading()
                })
                .containsExactly(new double[] {-1 - Math.cos(0.1), Math.sin(0.1), -0.1}, within(1e-9));
        assertThatThrownBy(() -> SampleFiles.scans(sample("drive.db3", "worldFrame=map"), LASER))
                .hasMessageContaining("no tf link between 'laser', the frame of '/scan', and 'map'");
    }

    @Test
    void topicsGoToNodesByTheSendersWordOrByName() throws IOException {
        assertThat(SampleFiles.scans(sample("drive.db3", "topic=/scan:b,points:a"), LIDAR, LASER)
                        .get(0)
                        .batches())
                .map(Batch::size)
                .containsExactly(4, 5);
        assertThat(SampleFiles.scans(sample("drive.db3", ""), Node.raw("scan", SensorType.LASER), LIDAR)
                        .get(0)
                        .batches())
                .map(Batch::node)
                .containsExactly("scan");
        assertThatThrownBy(() -> SampleFiles.scans(sample("drive.db3", ""), LIDAR, LASER))
                .hasMessageContaining("'/points', '/scan'")
                .hasMessageContaining("topic=/points:NODE");
        assertThatThrownBy(() -> SampleFiles.scans(sample("drive.db3", "topic=/notes"), LIDAR))
                .hasMessageContaining("no points in '/notes'");
    }

    @Test
    void aZippedBagFolderIsReadAsItsFiles() throws IOException {
        byte[] packed = Zstd.compress(SampleFiles.bytes("drive.db3"));
        byte[] zip = SampleFiles.zip("run/metadata.yaml", "version: 5", "../../run/run_0.db3.zstd", packed);
        assertThat(SampleFiles.scans(written(zip), LIDAR)).isEqualTo(SampleFiles.scans(sample("drive.db3", ""), LIDAR));
    }

    @ParameterizedTest
    @MethodSource("drives")
    void aFileThatIsCutAnywhereGivesItsWholeMessagesAndAWarning(String name) throws IOException {
        byte[] whole = SampleFiles.bytes(name);
        List<Long> counts = new ArrayList<>();
        for (int length = 16; length < whole.length; length += whole.length / 23) {
            Inspection cut = Inspection.of(SampleFiles.open(
                    Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length)), "sensorFrame=map"));
            counts.add(messages(cut));
            assertThat(messages(cut) == 17 || cut.warnings().get(0).contains("cut short"))
                    .as("at %d", length)
                    .isTrue();
        }
        assertThat(counts).isSorted().anyMatch(count -> count > 0 && count < 17);
    }

    @Test
    void aBagThatWasNeverClosedNeedsNoReindexing() throws IOException {
        RecordingFile file = sample("drive.bag.active", "");
        assertThat(SampleFiles.scans(file, LIDAR)).isEqualTo(SampleFiles.scans(sample("drive-none.bag", ""), LIDAR));
        assertThat(file.warnings()).anyMatch(warning -> warning.contains("cut short"));
    }

    @Test
    void aChunkThatDoesNotMatchItsChecksumIsRefused() {
        byte[] file = SampleFiles.bytes("drive-none.mcap");
        file[new String(file, StandardCharsets.ISO_8859_1).indexOf("a drive")] = 'A';
        assertThatThrownBy(() -> Inspection.of(written(file))).hasMessageContaining("checksum");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ALTER TABLE messages RENAME TO m; CREATE VIEW messages AS SELECT * FROM m",
                "ALTER TABLE messages DROP data; ALTER TABLE messages ADD data AS (zeroblob(1000000))",
                "DROP TABLE topics"
            })
    void aDatabaseThatComputesItsRowsIsNotRun(String change) throws IOException, SQLException {
        Path file = Files.write(folder.resolve("bag.db3"), SampleFiles.bytes("drive.db3"));
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                var sql = connection.createStatement()) {
            sql.executeUpdate(change);
        }
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(() -> Inspection.of(SampleFiles.open(file, ""))).hasMessageContaining("not a ROS 2 bag");
        assertThat(folder.toFile().list()).containsExactly("bag.db3");
        assertThat(file).hasBinaryContent(before);
    }

    private static long messages(Inspection inspection) {
        return inspection.sources().stream().mapToLong(SourceSummary::scans).sum()
                + inspection.others().stream()
                        .mapToLong(SensorLog.Source::messages)
                        .sum();
    }

    private static RecordingFile sample(String name, String query) {
        return SampleFiles.open(SampleFiles.FOLDER.resolve(name), query);
    }

    private RecordingFile written(byte[] content) throws IOException {
        return SampleFiles.open(Files.write(folder.resolve("file"), content), "");
    }
}

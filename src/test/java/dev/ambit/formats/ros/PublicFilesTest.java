package dev.ambit.formats.ros;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.inspection.Inspection;
import dev.ambit.formats.io.Unpacker;
import dev.ambit.model.Node;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.testing.Recording;
import dev.ambit.testing.SampleFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Files as their owners saved them, against what independent readers find in them. */
class PublicFilesTest {
    @ParameterizedTest
    @CsvSource({
        "laser_people.mcap, /scan, 530, 175, 277, 0.7280, -2.0862",
        "laser_people_original.db3, /scan, 175, 175, 277, 0.7280, -2.0862",
        "all_types.mcap, /test/sensor_msgs/laser_scan, 188, 2, 5, 1, -1.57",
        "all_types.db3, /test/sensor_msgs/point_cloud2, 188, 2, 3, 0, 0",
        "ti_mmwave_ros1.bag, /ti_mmwave/radar_scan_pcl, 11152, 412, 42, 1.0671, -0.1369",
        "laser_tf_ros1.bag, /scan, 4338, 85, 138, 6.8890, -3.1241",
        "two_lasers_ros1.bag, /rear_scan, 661, 330, 496, 2.4550, -2.0862",
        "legs_ros1.bag, /scan, 1265, 1265, 171, 2.5610, -0.4234",
        "vlp16.pcd, lidar, 1, 1, 14831, 0.9658, -0.0052",
        "lamppost_ascii.pcd, lidar, 1, 1, 1771, -10, 0",
        "milk_compressed.pcd, lidar, 1, 1, 12575, 0.1854, -0.0062",
        "roadside.ply, lidar, 1, 1, 44506, 36.7677, 0.0886",
        "kitti_000000.4f.bin, lidar, 1, 1, 122320, 73.7080, 6.4270"
    })
    void theFirstScanHasItsPoints(String name, String source, long messages, int scans, int valid, double a, double b)
            throws IOException {
        List<PointRows> read = new ArrayList<>();
        try (SensorLog log = SampleFiles.open(file(name), "").openLog()) {
            assertThat(log.sources().stream()
                            .mapToLong(SensorLog.Source::messages)
                            .sum())
                    .isEqualTo(messages);
            log.read(
                    Map.of(source, Node.raw("a", SensorType.LIDAR)),
                    capture -> read.add(capture.cloud().rows()));
        }
        PointRows first = read.get(0);
        int[] returns = IntStream.range(0, first.size())
                .map(i -> i * first.width())
                .filter(at -> Double.isFinite(first.get(at)))
                .toArray();
        assertThat(read).hasSize(scans);
        assertThat(returns).hasSize(valid);
        assertThat(new double[] {first.get(returns[0]), first.get(returns[0] + 1)})
                .containsExactly(new double[] {a, b}, within(6e-5));
    }

    @ParameterizedTest
    @CsvSource({
        "velodyne_packets.db3, 4, Raw packets need the sensor's driver",
        "talker.mcap, 20, (10 of 'std_msgs/msg/String')",
        "mouse_zstd.mcap, 111, MouseEvent",
        "turtlesim_bz2.bag, 8647, (2688 of",
        "turtlesim_lz4.bag, 8647, (2688 of"
    })
    void aFileWithNoPointsSaysWhatItHolds(String name, long messages, String message) throws IOException {
        Inspection inspection = Inspection.of(SampleFiles.open(file(name), ""));
        assertThat(inspection.suggestion()).isNull();
        assertThat(inspection.others().stream()
                        .mapToLong(SensorLog.Source::messages)
                        .sum())
                .isEqualTo(messages);
        assertThat(inspection.warnings()).singleElement().asString().contains(message);
    }

    @Test
    void aLidarsMessageHasItsPointsAndTheirTimes() throws IOException {
        var message = new MessageCursor(
                ByteBuffer.wrap(Files.readAllBytes(file("pointcloud2_ros2.cdr"))), new Topic("", "", Topic.CDR));
        PointRows rows = SensorMessage.POINT_CLOUD
                .read(message, message.header().stamp(), SampleFiles.LIMITS)
                .rows();
        assertThat(rows.size()).isEqualTo(64_000);
        assertThat(new double[] {rows.get(0), rows.get(1), rows.get(2)})
                .containsExactly(new double[] {-0.0310, 1.1178, 0.2895}, within(6e-5));
        assertThat(rows.get(rows.numbers() - 1) - rows.get(3)).isCloseTo(0.049806, within(1e-6));
    }

    @Test
    void everyConformanceFileHasTheMessagesThatItsJsonLists() throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        try (var tar =
                new TarArchiveInputStream(new GZIPInputStream(Files.newInputStream(file("mcap-conformance.tar.gz"))))) {
            for (var entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                files.put(entry.getName(), tar.readAllBytes());
            }
        }
        List<String> names =
                files.keySet().stream().filter(name -> name.endsWith(".mcap")).toList();
        assertThat(names).hasSizeGreaterThanOrEqualTo(402);
        for (String name : names) {
            assertThat(messages(files.get(name))).as(name).isEqualTo(listed(files.get(name.replace(".mcap", ".json"))));
        }
    }

    private static List<List<Object>> messages(byte[] file) throws IOException {
        List<List<Object>> messages = new ArrayList<>();
        McapFile.read(new ByteArrayInputStream(file), new Unpacker(SampleFiles.LIMITS), new MessageSink() {
            @Override
            public boolean wants(Topic topic) {
                return true;
            }

            @Override
            public void accept(Topic topic, long logged, ByteBuffer content) {
                List<String> data = IntStream.range(0, content.limit())
                        .mapToObj(i -> String.valueOf(Byte.toUnsignedInt(content.get(i))))
                        .toList();
                messages.add(List.of(topic, String.valueOf(logged), data));
            }
        });
        return messages;
    }

    private static List<List<Object>> listed(byte[] json) {
        Map<String, String> schemas = new HashMap<>();
        Map<String, Topic> channels = new HashMap<>();
        List<List<Object>> messages = new ArrayList<>();
        for (JsonNode record : JsonMapper.shared().readTree(json).get("records")) {
            Map<String, JsonNode> fields = new HashMap<>();
            record.get("fields").forEach(field -> fields.put(field.get(0).stringValue(), field.get(1)));
            Function<String, String> text = field -> fields.get(field).stringValue();
            switch (record.get("type").stringValue()) {
                case "Schema" -> schemas.put(text.apply("id"), text.apply("name"));
                case "Channel" ->
                    channels.put(
                            text.apply("id"),
                            new Topic(
                                    text.apply("topic"),
                                    schemas.getOrDefault(text.apply("schema_id"), ""),
                                    text.apply("message_encoding")));
                case "Message" ->
                    messages.add(List.of(
                            channels.get(text.apply("channel_id")),
                            text.apply("log_time"),
                            fields.get("data")
                                    .valueStream()
                                    .map(JsonNode::stringValue)
                                    .toList()));
                default -> {}
            }
        }
        return messages;
    }

    private static Path file(String name) {
        return Recording.folder("..").resolve("formats").resolve(name);
    }
}

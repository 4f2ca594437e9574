package dev.ambit.formats.ros;

import dev.ambit.formats.cloud.PointCloud;
import dev.ambit.formats.cloud.RigidTransform;
import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.io.FrameBuffer;
import dev.ambit.formats.io.Members;
import dev.ambit.formats.io.Members.Member;
import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.io.Unpacker;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The sensor topics of a ROS recording, which may be split over several files. It is read twice: first for its topics
 * and transforms, so that each sweep of the second reading can be given the pose of its stamp.
 */
public final class RosLog implements SensorLog {
    private static final Pattern PACKETS =
            Pattern.compile("(?i).*(packet|VelodyneScan|PandarScan|rslidarScan|UdpFrame).*");

    private final Containers containers;
    private final ReadLimits limits;
    private final Frames frames;
    private final Consumer<String> warnings;
    private final TransformTree tree = new TransformTree();
    private final Map<String, Tally> topics = new TreeMap<>();

    /** Goes through the recording's files once more. */
    public interface Containers {
        void each(Members.Visitor visitor) throws IOException;
    }

    /**
     * The sender's word on {@code tf} frames.
     *
     * @param sensor that of all points, in place of the one that their messages name
     */
    public record Frames(@Nullable String world, @Nullable String sensor) {}

    /** What is known of a topic. */
    private static final class Tally {
        final Topic topic;
        long messages;
        double lastStamp = Double.NaN;
        long repeated;
        long unposed;

        Tally(Topic topic) {
            this.topic = topic;
        }
    }

    public RosLog(Containers containers, ReadLimits limits, Frames frames, Consumer<String> warnings)
            throws IOException {
        this.containers = containers;
        this.limits = limits;
        this.frames = frames;
        this.warnings = warnings;
    }

    /** Takes note of one of the recording's files, before any is read. */
    public void survey(Member member) throws IOException {
        messages(member, TransformTree::isFrom, (topic, logged, message) -> tree.add(topic, message), topic -> {
            topics.computeIfAbsent(topic.name(), name -> new Tally(topic)).messages++;
            Topic.checkCount(topics.size());
        });
    }

    @Override
    public List<Source> sources() {
        List<Source> sources = new ArrayList<>();
        topics.forEach((name, tally) -> {
            SensorMessage message = SensorMessage.of(tally.topic);
            sources.add(new Source(
                    name,
                    Source.nodeFor(name),
                    tally.topic.type(),
                    tally.messages,
                    message == null ? null : message.sensor()));
        });
        return sources;
    }

    @Override
    public String lack() {
        List<String> held = topics.values().stream()
                .map(tally -> Ids.quoted(tally.topic.name()) + " (" + tally.messages + " of "
                        + Ids.quoted(tally.topic.type()) + ")")
                .toList();
        String holds = held.isEmpty()
                ? "The file has no messages."
                : "The file has no topic of points. It holds " + Ids.listed(held) + ".";
        boolean hasPackets = topics.values().stream()
                .anyMatch(tally -> PACKETS.matcher(tally.topic.type()).matches());
        return holds
                + (hasPackets
                        ? " Raw packets need the sensor's driver: play the file through it, and record the"
                                + " sensor_msgs/PointCloud2 that it publishes."
                        : " Record a ROS topic of sensor_msgs/PointCloud2, sensor_msgs/LaserScan or radar_msgs/RadarScan.");
    }

    @Override
    public void read(Map<String, Node> nodes, Sink sink) throws IOException {
        var poses = new SensorPoses(tree, unslashed(frames.world()), warnings);
        Predicate<Topic> wanted = topic -> nodes.containsKey(topic.name()) && SensorMessage.of(topic) != null;
        containers.each(member -> messages(
                member, wanted, (topic, logged, message) -> sweep(topic, logged, message, poses, sink), topic -> {}));
        nodes.keySet().forEach(name -> reportLeftOut(Objects.requireNonNull(topics.get(name))));
    }

    @Override
    public void close() throws IOException {
        tree.close();
    }

    private void sweep(Topic topic, long logged, MessageCursor message, SensorPoses poses, Sink sink)
            throws IOException {
        Tally tally = Objects.requireNonNull(topics.get(topic.name()));
        MessageCursor.Stamp header = message.header();
        double time = header.stamp();
        // A simulation's first message may well be stamped zero, but then it is also recorded then.
        if (time == 0 && (MessageCursor.seconds(logged) > 1 || !Double.isNaN(tally.lastStamp))) {
            time = MessageCursor.seconds(logged);
            warnings.accept("Messages of " + Ids.quoted(topic.name()) + " have no stamp, so they were given the time"
                    + " at which they were recorded.");
        }
        if (time == tally.lastStamp) {
            tally.repeated++;
            return;
        }
        tally.lastStamp = time;
        String frame = Objects.requireNonNullElse(unslashed(frames.sensor()), header.frame());
        Optional<String> world = poses.worldOf(frame, topic.name());
        RigidTransform pose = world.isPresent() ? tree.pose(frame, world.get(), time) : null;
        if (world.isPresent() && pose == null) {
            tally.unposed++;
            return;
        }
        PointCloud cloud = Objects.requireNonNull(SensorMessage.of(topic)).read(message, time, limits);
        sink.accept(new Capture(topic.name(), time, cloud, pose));
    }

    private void reportLeftOut(Tally tally) {
        String of = " of the " + tally.messages + " messages of " + Ids.quoted(tally.topic.name());
        if (tally.unposed > 0 && tally.unposed + tally.repeated == tally.messages) {
            throw new Refusal(
                    Reason.INVALID,
                    "None" + of + " is stamped within the time that tf covers. Check the sensor's clock, or give a"
                            + " frame that it is fixed in as worldFrame=NAME.");
        }
        if (tally.unposed > 0) {
            warnings.accept("Left out " + tally.unposed + of + ", which are stamped before or after what tf covers.");
        }
        if (tally.repeated > 0) {
            warnings.accept("Left out " + tally.repeated + of + ", which repeat the stamp of the one before.");
        }
    }

    private interface MessageReader {
        void read(Topic topic, long logged, MessageCursor message) throws IOException;
    }

    private void messages(Member member, Predicate<Topic> wanted, MessageReader reader, Consumer<Topic> counter)
            throws IOException {
        var buffer = new FrameBuffer(limits);
        var sink = new MessageSink() {
            @Override
            public boolean wants(Topic topic) {
                return wanted.test(topic);
            }

            @Override
            public void accept(Topic topic, long logged, @Nullable ByteBuffer content) throws IOException {
                try {
                    if (content != null) {
                        reader.read(topic, logged, new MessageCursor(unpacked(content, topic, member, buffer), topic));
                    }
                } catch (BufferUnderflowException e) {
                    throw Unpacker.damaged("a message of " + Ids.quoted(topic.name()) + " ends too soon for its type");
                }
                counter.accept(topic);
            }
        };
        switch (member.type()) {
            case MCAP -> McapFile.read(member.content(), member.unpacker(), sink);
            case BAG -> BagFile.read(member.content(), member.unpacker(), sink);
            case SQLITE -> Db3File.read(member, limits, sink);
            default -> {}
        }
    }

    /** ROS 2 can compress each message by itself. No CDR begins as Zstandard does. */
    private static ByteBuffer unpacked(ByteBuffer content, Topic topic, Member member, FrameBuffer buffer)
            throws IOException {
        if (!topic.encoding().equals(Topic.CDR) || !content.hasRemaining() || content.get(content.position()) != 0x28) {
            return content;
        }
        byte[] packed = new byte[content.remaining()];
        content.get(packed);
        try (InputStream plain = member.unpacker().open("zstd", new ByteArrayInputStream(packed))) {
            return buffer.readAll(plain);
        }
    }

    private static @Nullable String unslashed(@Nullable String frame) {
        return frame != null && frame.startsWith("/") ? frame.substring(1) : frame;
    }
}

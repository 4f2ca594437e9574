package dev.ambit.formats.ros;

import dev.ambit.formats.cloud.PoseHistory;
import dev.ambit.formats.cloud.RigidTransform;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The frames of {@code /tf} and {@code /tf_static}: each has a pose in its parent, which may change with time. */
final class TransformTree implements Closeable {
    /** Sensors start a little before their transforms, and outlast them. */
    private static final double REACH = 0.1;

    private final Map<String, Link> links = new HashMap<>();
    private final Set<String> frames = new TreeSet<>();
    private final PoseHistory history = new PoseHistory();

    /** From a child up to its parent. */
    private static final class Link {
        final int index;
        final String parent;
        RigidTransform pose;
        boolean moves;

        Link(int index, String parent, RigidTransform pose) {
            this.index = index;
            this.parent = parent;
            this.pose = pose;
        }
    }

    TransformTree() throws IOException {}

    static boolean isFrom(Topic topic) {
        return (topic.is("tf2_msgs/TFMessage") || topic.is("tf/tfMessage"))
                && (topic.name().equals("tf") || topic.name().endsWith("/tf") || isStatic(topic));
    }

    private static boolean isStatic(Topic topic) {
        return topic.name().endsWith("tf_static");
    }

    void add(Topic topic, MessageCursor message) throws IOException {
        for (int count = message.count(1); count > 0; count--) {
            MessageCursor.Stamp header = message.header();
            String child = message.frame();
            RigidTransform pose = RigidTransform.of(
                    DoubleStream.generate(message::float64).limit(7).toArray());
            if (pose != null && !lineage(header.frame()).contains(child)) {
                add(child, header, pose, isStatic(topic));
            }
        }
    }

    /** A frame keeps its first parent. A link that is published again and again with one pose holds at all times. */
    private void add(String child, MessageCursor.Stamp header, RigidTransform pose, boolean fixed) throws IOException {
        Link link = links.computeIfAbsent(child, name -> new Link(links.size(), header.frame(), pose));
        if (!link.parent.equals(header.frame())) {
            return;
        }
        frames.add(child);
        frames.add(link.parent);
        Topic.checkCount(frames.size());
        link.moves |= !fixed && !pose.equals(link.pose);
        link.pose = pose;
        if (!fixed) {
            history.add(link.index, header.stamp(), pose);
        }
    }

    /** In the order of their names. */
    List<String> frames() {
        return List.copyOf(frames);
    }

    /** The frame itself, if it has no parent. */
    String root(String frame) {
        List<String> lineage = lineage(frame);
        return lineage.get(lineage.size() - 1);
    }

    /** The pose of one frame in another of the same tree, or null if a link between them has none at this time. */
    @Nullable
    RigidTransform pose(String frame, String in, double time) throws IOException {
        List<String> above = lineage(in);
        String common =
                lineage(frame).stream().filter(above::contains).findFirst().orElseThrow();
        RigidTransform inner = upTo(common, frame, time);
        RigidTransform outer = upTo(common, in, time);
        return inner == null || outer == null ? null : outer.inverse().then(inner);
    }

    private @Nullable RigidTransform upTo(String ancestor, String frame, double time) throws IOException {
        RigidTransform pose = RigidTransform.IDENTITY;
        for (String at = frame; !at.equals(ancestor); ) {
            Link link = Objects.requireNonNull(links.get(at));
            RigidTransform step =
                    link.moves ? history.series(link.index).at(time, Double.POSITIVE_INFINITY, REACH) : link.pose;
            if (step == null) {
                return null;
            }
            pose = step.then(pose);
            at = link.parent;
        }
        return pose;
    }

    /** A frame and its ancestors. A link that would close a loop is never added. */
    private List<String> lineage(String frame) {
        List<String> lineage = new ArrayList<>(List.of(frame));
        for (Link link = links.get(frame); link != null; link = links.get(link.parent)) {
            lineage.add(link.parent);
        }
        return lineage;
    }

    @Override
    public void close() throws IOException {
        history.close();
    }
}

package dev.ambit.formats.ros;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the sensors of a recording in its world, and says what is missing where they cannot be found. */
final class SensorPoses {
    private final TransformTree tree;
    private final @Nullable String worldFrame;
    private final Consumer<String> warnings;
    private final Map<String, Optional<String>> worlds = new HashMap<>();

    SensorPoses(TransformTree tree, @Nullable String worldFrame, Consumer<String> warnings) {
        this.tree = tree;
        this.worldFrame = worldFrame;
        this.warnings = warnings;
    }

    /** The frame in which a sensor's poses are given. Empty where its node's configured pose applies. */
    Optional<String> worldOf(String frame, String topic) {
        Topic.checkCount(worlds.size());
        return worlds.computeIfAbsent(frame, key -> find(frame, topic));
    }

    private Optional<String> find(String frame, String topic) {
        String root = tree.root(frame);
        if (worldFrame != null) {
            if (!root.equals(tree.root(worldFrame))) {
                throw new Refusal(
                        Reason.INVALID,
                        missing(root, Ids.quoted(worldFrame), frame, topic) + " Choose another worldFrame, or name a"
                                + " frame that the sensor is fixed in with sensorFrame=NAME.");
            }
            return Optional.of(worldFrame);
        }
        if (!tree.frames().isEmpty() && !tree.frames().contains(frame)) {
            warnings.accept(missing(root, "any other frame", frame, topic) + " The sensor has its configured pose. If"
                    + " it moves with one of those frames, name that with sensorFrame=NAME.");
        }
        if (root.equals(frame)) {
            return Optional.empty();
        }
        worlds.values().stream()
                .flatMap(Optional::stream)
                .filter(other -> !other.equals(root))
                .findFirst()
                .ifPresent(other -> warnings.accept(
                        "The file has no tf link between " + Ids.quoted(root) + " and " + Ids.quoted(other)
                                + ", so its sensors are not in one world. Both were taken to be the world."));
        return Optional.of(root);
    }

    private String missing(String root, String other, String frame, String topic) {
        List<String> frames = tree.frames().stream().map(Ids::quoted).toList();
        return "The file has no tf link between " + Ids.quoted(root)
                + (root.equals(frame) ? ", the frame of " : ", the root above ") + Ids.quoted(topic) + ", and " + other
                + (frames.isEmpty() ? ": it has no tf at all." : ". Its tf frames are " + Ids.listed(frames) + ".");
    }
}

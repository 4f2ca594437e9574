package dev.ambit.formats.cloud;

import dev.ambit.model.Node;
import dev.ambit.model.sensor.SensorType;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A recording of whole frames from named sources: the topics of a bag, or the folders of a zip. */
public interface SensorLog extends Closeable {
    /**
     * A topic or a folder.
     *
     * @param node the id of the node that it belongs to where nobody says otherwise
     * @param type of its messages or files
     * @param sensor as far as the type shows it; absent where it holds no points that can be read
     */
    record Source(
            String name,
            String node,
            String type,
            long messages,
            @Nullable SensorType sensor) {
        /** The nearest valid id to a name. */
        public static String nodeFor(String name) {
            String id = name.replaceAll("^/+", "").replaceAll("[^A-Za-z0-9._-]", "_");
            return id.isEmpty() ? "lidar" : id.substring(Math.max(0, id.length() - 64));
        }
    }

    /**
     * One sweep of a sensor.
     *
     * @param pose the sensor's in the world, where the recording gives it
     */
    record Capture(
            String source,
            double time,
            PointCloud cloud,
            @Nullable RigidTransform pose) {}

    /** Takes sweeps in the order of the file. */
    interface Sink {
        void accept(Capture sweep) throws IOException;
    }

    /** In the order of their names. */
    List<Source> sources();

    /** Why nothing can be tracked where no source has points, and what to do. */
    String lack();

    /** Refuses a source whose sweeps have no times. They can still be read, and their time is then NaN. */
    default void checkTimes(String source) {}

    /** Reads these sources, each for its node. */
    void read(Map<String, Node> nodes, Sink sink) throws IOException;
}

package dev.ambit.formats.recording;

import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.tracking.Setup;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Watches a recording for signs that it can be read, but not as its sender means it. */
final class Suspicions {
    /** No sensor gives 500 scans a second, and all give points faster than that. */
    private static final double SHORTEST_SCAN = 2e-3;

    private static final int ENOUGH_STEPS = 20;

    /** In degrees. A tracker's plane serves no further from its origin than this. */
    private static final double FAR = 2;

    private final RecordingFile file;
    private final Setup setup;
    private final double[] lastTimes;
    private final Set<String> posed = new HashSet<>();
    private long steps;
    private long shortSteps;

    Suspicions(RecordingFile file, Setup setup) {
        this.file = file;
        this.setup = setup;
        lastTimes = new double[setup.nodeIds().size()];
        Arrays.fill(lastTimes, Double.NaN);
    }

    /** Takes the next part of a batch, which has passed the tracker's check. */
    void note(double time, Batch batch) {
        int index = setup.indexOf(batch.node());
        double step = Math.abs(time - lastTimes[index]);
        steps += step > 0 ? 1 : 0;
        shortSteps += step > 0 && step < SHORTEST_SCAN ? 1 : 0;
        if (Double.isNaN(lastTimes[index]) || step > 0) {
            checkPlace(batch, setup.config().nodes().get(index));
        }
        lastTimes[index] = time;
    }

    /** For a node whose pose the file gives. */
    void notePose(Node node) {
        if (!posed.add(node.id())) {
            return;
        }
        if (node.frame() == Frame.WORLD) {
            file.warn("The file has poses for node " + Ids.quoted(node.id()) + ", whose frame is world, so its points"
                    + " were not moved by them. If they are in the sensor's frame, set the node's frame to sensor.");
        } else if (node.position() != null) {
            file.warn("The file's poses for node " + Ids.quoted(node.id()) + " replace its configured position.");
        }
    }

    /** Among many objects, a scan of one point says that all the others were missed. */
    void checkStamps() {
        boolean byPoint = shortSteps >= ENOUGH_STEPS && 2 * shortSteps > steps;
        if (byPoint && file.options().sweep() == null && setup.config().objects() == ObjectCount.MANY) {
            throw new Refusal(
                    Reason.INVALID,
                    "Most times in the file are less than 2 ms apart, so they are those of single points and not of"
                            + " scans. Give the seconds that one scan takes, as with sweep=0.1, or confirm that each"
                            + " time is a scan with sweep=0.");
        }
    }

    private void checkPlace(Batch batch, Node node) {
        GeodeticOrigin origin = setup.config().origin();
        if (node.frame() != Frame.GEODETIC || origin == null || batch.size() == 0) {
            return;
        }
        PointRows rows = batch.rows();
        double first = rows == null ? batch.detections().x(0) : rows.get(0);
        double second = rows == null ? batch.detections().y(0) : rows.get(1);
        if (degreesFrom(origin, first, second) > FAR && degreesFrom(origin, second, first) <= FAR) {
            file.warn("The points of node " + Ids.quoted(node.id()) + " lie far from the origin, and would lie near it"
                    + " with longitude and latitude swapped. Longitude comes first, in the origin too.");
        }
    }

    private static double degreesFrom(GeodeticOrigin origin, double longitude, double latitude) {
        return Math.hypot(Math.IEEEremainder(longitude - origin.longitude(), 360), latitude - origin.latitude());
    }
}

package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which sensors should see a track, and how many detections each gives it. */
final class Visibility {
    /** The weight of the newest count in a sensor's rate. */
    private static final double LEARNING = 0.3;

    /** How far a course is followed, in semi-axes. */
    private static final int LOOK_AHEAD = 100;

    private final List<Node> nodes;
    private final Region region;

    Visibility(List<Node> nodes, Region region) {
        this.nodes = nodes;
        this.region = region;
    }

    /** How many detections a scan's sensors should give a track at this place. A mask hides it from all. */
    double expected(Vector rates, Vec2 place, Scan scan) {
        if (region.isMasked(place)) {
            return 0;
        }
        double sum = 0;
        for (Observation sensor : scan.observations()) {
            if (covers(sensor, place)) {
                double rate = rate(rates, sensor.node());
                // A sensor with no stated view is expected to see only what it has seen before.
                sum += rate > 0 || nodes.get(sensor.node()).fieldOfView() == null ? rate : mean(rates);
            }
        }
        return sum;
    }

    private boolean covers(Observation sensor, Vec2 place) {
        return covers(nodes.get(sensor.node()), sensor.position(), sensor.heading(), place);
    }

    /** A sensor that states no view, or no position for it, may see anything. */
    private static boolean covers(Node node, @Nullable Vec2 position, double heading, Vec2 place) {
        FieldOfView view = node.fieldOfView();
        return view == null || position == null || view.covers(position, heading, place);
    }

    /** Whether a moving object is in no sensor's view, and on a course that leads into none. */
    boolean hasDeparted(Estimate estimate, double size, Scan scan) {
        Vec2 velocity = estimate.velocity();
        if (velocity.length() == 0
                || velocity.dot(velocity) < estimate.kinematics().covariance().get(2, 2)
                || !scan.observations().stream().allMatch(this::isAtItsPost)) {
            return false;
        }
        Vec2 step = velocity.times(size / velocity.length());
        for (int k = 0; k <= LOOK_AHEAD; k++) {
            Vec2 place = estimate.position().plus(step.times(k));
            if (nodes.stream()
                    .anyMatch(node -> node.isSensor() && covers(node, node.position(), node.heading(), place))) {
                return false;
            }
        }
        return true;
    }

    /** A sensor that moves or turns may look anywhere next. */
    private boolean isAtItsPost(Observation sensor) {
        Node node = nodes.get(sensor.node());
        return sensor.heading() == node.heading() && Objects.equals(sensor.position(), node.position());
    }

    /** Over the sensors that have seen it. */
    static double mean(Vector rates) {
        double sum = 0;
        int count = 0;
        for (int node = 0; node < rates.size(); node++) {
            sum += rates.get(node);
            count += rates.get(node) > 0 ? 1 : 0;
        }
        return sum / Math.max(1, count);
    }

    /**
     * The rates after a scan.
     *
     * @param own the track's part of it
     * @param present whether the object is known to be there, so that a sensor's silence tells of that sensor
     */
    Vector learnt(Vector rates, Vec2 place, Scan scan, Scan own, boolean present) {
        int[] counts = new int[nodes.size()];
        own.observations()
                .forEach(seen -> counts[seen.node()] = seen.detections().size());
        double[] learnt = rates.size() == counts.length ? rates.toArray() : resized(rates);
        for (Observation sensor : scan.observations()) {
            int node = sensor.node();
            if (counts[node] > 0 && learnt[node] == 0) {
                learnt[node] = counts[node];
            } else if (counts[node] > 0 || (present && covers(sensor, place))) {
                learnt[node] += LEARNING * (counts[node] - learnt[node]);
            }
        }
        return Vector.of(learnt);
    }

    /** After a change in the number of nodes, nobody knows which rate was whose. */
    private double rate(Vector rates, int node) {
        return rates.size() == nodes.size() ? rates.get(node) : mean(rates);
    }

    private double[] resized(Vector rates) {
        double[] resized = new double[nodes.size()];
        Arrays.fill(resized, mean(rates));
        return resized;
    }
}

package dev.ambit.tracking.events;

import dev.ambit.math.Vec2;
import dev.ambit.model.counting.TrackEvent;

/** A counting line, or one side of a zone. */
record Edge(Vec2 from, Vec2 to) {
    /** A point on the edge is on its right, so that a path which stops there still crosses only once. */
    TrackEvent.Side sideOf(Vec2 point) {
        return offset(point) > 0 ? TrackEvent.Side.LEFT : TrackEvent.Side.RIGHT;
    }

    /** How much of the straight way from start to end lies before the edge, or NaN if it does not cross. */
    double crossing(Vec2 start, Vec2 end) {
        double before = offset(start);
        double after = offset(end);
        if ((before > 0) == (after > 0)) {
            return Double.NaN;
        }
        double share = before / (before - after);
        double along = projection(start.plus(end.minus(start).times(share)));
        return along >= 0 && along <= 1 ? share : Double.NaN;
    }

    Vec2 nearestTo(Vec2 point) {
        double along = projection(point);
        return along >= 1 ? to : along > 0 ? from.plus(to.minus(from).times(along)) : from;
    }

    private double offset(Vec2 point) {
        return (to.x() - from.x()) * (point.y() - from.y()) - (to.y() - from.y()) * (point.x() - from.x());
    }

    private double projection(Vec2 point) {
        Vec2 way = to.minus(from);
        return point.minus(from).dot(way) / way.dot(way);
    }
}

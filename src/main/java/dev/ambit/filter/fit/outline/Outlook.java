package dev.ambit.filter.fit.outline;

import dev.ambit.filter.Edges;
import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.Joint;
import dev.ambit.math.Vec2;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * How a rectangle looked in one scan.
 *
 * @param eye where the sensors were, on average, from the detections
 */
public record Outlook(Edges edges, Vec2 eye) {
    public static final int STORED_LENGTH = 3 + 3 * Edges.SIDES;

    public static Outlook read(DoubleBuffer source) {
        var eye = new Vec2(source.get(), source.get());
        double orientation = source.get();
        Edges.Side[] sides = new Edges.Side[Edges.SIDES];
        Arrays.setAll(sides, k -> new Edges.Side(source.get(), source.get(), source.get()));
        return new Outlook(new Edges(orientation, List.of(sides)), eye);
    }

    public void write(DoubleBuffer target) {
        target.put(eye.x()).put(eye.y()).put(edges.orientation());
        edges.sides()
                .forEach(side -> target.put(side.distance()).put(side.seen()).put(side.variance()));
    }

    /** With the edges measured from a point that lies this far from the present one. */
    public Outlook from(Vec2 offset) {
        return new Outlook(edges.from(offset), eye);
    }

    /**
     * Adds the doubt about which end of the object is hidden. The filter takes each scan for a new witness of that, and
     * soon settles on one end; but until the view changes, the doubt of the first scan stands.
     */
    public void addDoubt(Hypothesis best, Joint estimate) {
        Edges own = edges.numberedFrom(best.angle());
        for (int axis = 0; axis < 2; axis++) {
            double low = own.low(axis).seen();
            double high = own.high(axis).seen();
            double beyondHigh = (1 - high) * (1 + low) / (2 * (1 - low * high));
            Size size = best.sizes[axis];
            double unseen = Math.max(0, 2 * best.state.mean(Joint.AXIS + axis) - size.shown());
            double square = unseen * unseen + size.variance();
            estimate.loosenCentre(
                    own.direction(axis),
                    square * beyondHigh * (1 - beyondHigh) / Math.max(1, size.support() * size.support()));
        }
    }
}

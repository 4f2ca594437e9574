package dev.ambit.tracking.association.view;

import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Occlusion;
import dev.ambit.model.sensor.Sight;
import dev.ambit.tracking.association.prior.Measure;
import dev.ambit.tracking.association.summary.Hull;
import dev.ambit.tracking.association.summary.Spans;
import dev.ambit.tracking.association.summary.Tallies;
import java.util.Arrays;

/**
 * How far an object may reach beyond its detections without having shown. It is not where a sensor saw through, not
 * where it would have given more returns, and not where another object's detections are. Each side keeps, for a few
 * overhangs that double from the touching distance, the probability that such an overhang goes unnoticed. Sides are
 * numbered 2 × axis for the one against an axis, and one more for the one along it.
 */
public final class Leeway {
    private static final int STEPS = 7;

    /** The probability that a place on an object seems to be seen through: glass, black paint, a low bonnet. */
    private static final double SEEN_THROUGH = 0.25;

    /** The probability that a part of an object lies among another's detections. */
    private static final double AMONG_ANOTHERS = 0.003;

    /** The probability that an object goes on behind a shadow that begins at its last return. */
    private static final double CUT_SHORT = 0.7;

    /** The share of a box's side that an outline covers: corners are round. */
    public static final double COVERED = 0.93;

    private static final double NEGLIGIBLE = 1e-3;

    /** An overhang is not probed further once it is this unlikely, or once so many places before it were clear. */
    private static final double RULED_OUT = 0.02;

    private static final int ENOUGH = 3;

    private final Spans spans;
    private final double touch;
    private final double[][] unnoticed = new double[4][STEPS];

    /** For each axis: the same for both its ends together, and the probability that a thing of any size fits. */
    private final double[][] along = new double[2][STEPS];

    private final double[] ifAnything = new double[2];

    public Leeway(Spans spans, double touch) {
        this.spans = spans;
        this.touch = touch;
        for (double[] side : unnoticed) {
            Arrays.fill(side, 1);
        }
    }

    private double overhang(int step) {
        return touch * (1 << step);
    }

    /** A scanner's sight is asked just beyond each side, at half the group's height. */
    public void seenBy(Vantage scanner, Tallies tallies, double longest) {
        Vec2 middle = spans.middle();
        // A bearing holds whatever is nearest in it, which widens every shadow.
        double widened = scanner.range(middle.x(), middle.y()) * 2 * Math.PI / Sight.BEARINGS;
        double turn = touch / (spans.first() + spans.second() + touch);
        var soundings = new Soundings(scanner, tallies, 2 * STEPS);
        double[] clear = new double[STEPS];
        for (int side = 0; side < 4; side++) {
            Arrays.fill(clear, 0);
            int steps = 0;
            // What earlier scanners have ruled out needs no second look.
            while (steps < STEPS && overhang(steps) < longest && unnoticed[side][steps] > RULED_OUT) {
                steps++;
            }
            for (int step = 0; step < steps; step++) {
                soundings.add(step, spans.beyond(side, overhang(step) + widened, 0));
            }
            soundings.take(clear);
            // Where the middle is not clear, a corner may be.
            for (int step = 0, open = 0; step < steps && open < ENOUGH; step++) {
                open += clear[step] == 1 ? 1 : 0;
                double beyond = overhang(step) + widened;
                double aside = spans.along(1 - side / 2) / 2 - touch / 2 - turn * beyond;
                if (aside > 0 && clear[step] < 1) {
                    soundings.add(step, spans.beyond(side, beyond, -aside));
                    soundings.add(step, spans.beyond(side, beyond, aside));
                }
            }
            soundings.take(clear);
            double left = 1;
            for (int step = 0; step < STEPS; step++) {
                left *= left > NEGLIGIBLE ? 1 - (1 - SEEN_THROUGH) * clear[step] : 1;
                unnoticed[side][step] *= left;
            }
        }
    }

    /**
     * A sensor with no sight. Its returns are even across its view, so a longer flank would have had more of them, and a
     * face that it looks at is where they lie.
     */
    public void outlinedBy(Vantage vantage, Hull hull, double count) {
        if (count == 1) {
            // One return tells nothing of their rate.
            return;
        }
        Vec2 ray = vantage.position == null
                ? new Vec2(1, 1)
                : spans.middle().minus(vantage.position).rotated(spans.cos, -spans.sin);
        double[] towards = {ray.x() / ray.length(), ray.y() / ray.length()};
        double width = Math.abs(towards[1]) * spans.first() + Math.abs(towards[0]) * spans.second() + touch;
        Occlusion ends = vantage.occlusion(hull, Double.NaN);
        for (int side = 0; side < 4; side++) {
            int axis = side / 2;
            double outwards = side % 2 == 0 ? -1 : 1;
            double facing = vantage.position == null ? 0 : Math.max(0, -outwards * towards[axis]);
            double perMetre = (count - 1) * Math.abs(towards[1 - axis]) / width;
            double faceMissed = missing((count - 1) * facing * (spans.along(1 - axis) + touch) / width);
            boolean onLeft = outwards * (axis == 0 ? -towards[1] : towards[0]) > 0;
            double lit = ends == null ? 1 : 1 - (onLeft ? ends.left() : ends.right());
            for (int step = 0; step < STEPS; step++) {
                double expected = perMetre * overhang(step);
                double missed = missing(expected);
                double unlit = CUT_SHORT * (lit == 1 ? missed : missing(lit * expected)) + (1 - CUT_SHORT) * missed;
                unnoticed[side][step] *= unlit * faceMissed;
            }
        }
    }

    /** Returns that fill their object would have filled a larger one. */
    public void filledBy(double count) {
        for (int side = 0; side < 4; side++) {
            for (int step = 0; step < STEPS; step++) {
                double expected = count * overhang(step) / (spans.along(side / 2) + touch);
                unnoticed[side][step] *= missing(expected);
            }
        }
    }

    /** The probability of no returns where so many are expected, at a rate that is itself in doubt. */
    private static double missing(double expected) {
        double scaled = 1 + expected / 1.5;
        return 1 / (scaled * Math.sqrt(scaled));
    }

    /** Gives the probability that an object's own span holds so much of the other's detections. */
    public double beside(Hull other) {
        double deepest = Double.NEGATIVE_INFINITY;
        double[] nearest = new double[4];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        for (int k = 0; k <= other.size(); k++) {
            Vec2 place = k < other.size() ? new Vec2(other.x(k), other.y(k)) : other.centre();
            deepest = Math.max(deepest, spans.depth(place.x(), place.y()));
            for (int side = 0; side < 4; side++) {
                double beyond = spans.outside(side, place);
                double aside = Math.max(spans.outside(side ^ 2, place), spans.outside(side ^ 3, place));
                if (aside < touch / 2 && beyond > spans.outside(side ^ 1, place)) {
                    nearest[side] = Math.min(nearest[side], beyond);
                }
            }
        }
        for (int side = 0; side < 4; side++) {
            for (int step = 0; step < STEPS; step++) {
                unnoticed[side][step] *= overhang(step) > nearest[side] ? AMONG_ANOTHERS : 1;
            }
        }
        return deepest > touch ? AMONG_ANOTHERS : 1;
    }

    /** After all sensors and neighbours have had their say. An overhang lies at one end, or half at each. */
    public void settle() {
        for (int axis = 0; axis < 2; axis++) {
            double[] low = unnoticed[2 * axis];
            double[] high = unnoticed[2 * axis + 1];
            double longer = anythingExceeds(spans.along(axis));
            ifAnything[axis] = longer;
            for (int step = 0; step < STEPS; step++) {
                along[axis][step] =
                        Math.max(Math.max(low[step], high[step]), step == 0 ? 0 : low[step - 1] * high[step - 1]);
                ifAnything[axis] -= lost(axis, step) * anythingExceeds(length(axis, step));
            }
        }
    }

    private double length(int axis, int step) {
        return spans.along(axis) / COVERED + overhang(step);
    }

    /** The probability that an overhang is first noticed at a step. */
    private double lost(int axis, int step) {
        return (step == 0 ? 1 : along[axis][step - 1]) - along[axis][step];
    }

    /** Things of any shape are the rarer the longer they are. */
    public double anythingExceeds(double length) {
        return Math.sqrt(touch / (touch + length));
    }

    /**
     * How much likelier it is for an object of this size to fit along an axis than for a thing of any size.
     *
     * @param room the probability that it is as long as the span
     */
    public double ratio(int axis, Measure size, double noise, double room) {
        double fits = room;
        double longer = room;
        for (int step = 0; step < STEPS && longer > 1e-9; step++) {
            double lost = lost(axis, step);
            longer = lost > 0 ? size.room(length(axis, step), noise) : longer;
            fits -= lost * longer;
        }
        return Math.max(0, fits) / ifAnything[axis];
    }
}

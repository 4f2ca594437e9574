package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.AXIS;
import static dev.ambit.filter.fit.Joint.POSE;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.filter.Edges;
import dev.ambit.filter.LocalBelief;
import dev.ambit.filter.fit.outline.Outlook;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that {@code fit} believes of an object: a few hypotheses, the heaviest first. One corner of a car fits two
 * orientations a quarter turn apart, and only later scans can tell which is true.
 *
 * <p>Its stored form is a belief's memory, laid out in {@code docs/fit.md}.
 *
 * @param misses how many scans in a row have had detections, but none that could be the object's
 * @param outlook of the last scan, from the best hypothesis's centre, if it had outline returns of a rectangle
 */
public record Mixture(
        List<Hypothesis> hypotheses, int misses, @Nullable Outlook outlook) {
    private static final int FORMAT = 2;
    private static final int HEADER = 3;
    private static final int MOST_HYPOTHESES = 4;

    /** Hypotheses whose orientations are closer than this become one. */
    private static final double SAME_ANGLE = 0.5;

    /** A hypothesis whose log-weight is this far below the best is dropped. */
    public static final double HOPELESS = 8;

    /** In units of √(a b): the error in a box's centre that one viewpoint repeats, and no number of scans removes. */
    private static final double LASTING_ERROR = 0.035;

    private static final Comparator<Hypothesis> HEAVIEST_FIRST = (a, b) -> Double.compare(b.logWeight, a.logWeight);

    /** From a belief's memory, or from its estimate where it has none in a known format. */
    public static Mixture of(LocalBelief belief, double minSemiAxis) {
        DoubleBuffer memory = belief.memory().view();
        int size = belief.estimate().kinematics().size() + 3;
        if (!isReadable(memory, size)) {
            Joint state = Joint.of(belief.estimate().floored(minSemiAxis));
            for (int i = AXIS; i < POSE; i++) {
                state.scale(i, Math.signum(state.mean(i)));
                state.setMean(i, Math.abs(state.mean(i)));
            }
            return new Mixture(new ArrayList<>(List.of(Hypothesis.of(state))), 0, null);
        }
        int format = (int) memory.get();
        int count = (int) memory.get();
        int misses = (int) memory.get();
        List<Hypothesis> hypotheses = new ArrayList<>(count);
        while (hypotheses.size() < count) {
            hypotheses.add(Hypothesis.read(memory, format, size));
        }
        return new Mixture(hypotheses, misses, memory.hasRemaining() ? Outlook.read(memory) : null);
    }

    /** Of the last scan that corrected a belief, from its estimate's position, without reading all the rest. */
    public static @Nullable Edges edges(LocalBelief belief) {
        DoubleBuffer memory = belief.memory().view();
        int size = belief.estimate().kinematics().size() + 3;
        int length = Hypothesis.storedLength(FORMAT, size);
        if (!isReadable(memory, size)
                || memory.get(2) > 0
                || memory.limit() != HEADER + memory.get(1) * length + Outlook.STORED_LENGTH) {
            return null;
        }
        int state = HEADER + length - Joint.storedLength(size);
        Vec2 centre = new Vec2(memory.get(state + X), memory.get(state + Y));
        return Outlook.read(memory.position(memory.limit() - Outlook.STORED_LENGTH))
                .edges()
                .from(belief.estimate().position().minus(centre));
    }

    private static boolean isReadable(DoubleBuffer memory, int size) {
        if (memory.limit() < HEADER || (memory.get(0) != 1 && memory.get(0) != FORMAT) || memory.get(1) < 1) {
            return false;
        }
        double rest = memory.limit() - HEADER - memory.get(1) * Hypothesis.storedLength((int) memory.get(0), size);
        return rest == 0 || rest == Outlook.STORED_LENGTH;
    }

    /** Merges hypotheses of like orientation, and drops the unlikely. */
    public static Mixture reduced(List<Hypothesis> candidates) {
        List<Hypothesis> left = new ArrayList<>(candidates);
        left.sort(HEAVIEST_FIRST);
        double least = left.get(0).logWeight - HOPELESS;
        List<Hypothesis> merged = new ArrayList<>();
        do {
            List<Hypothesis> near = new ArrayList<>();
            List<Hypothesis> far = new ArrayList<>();
            for (Hypothesis other : left) {
                other.alignWith(left.get(0));
                (Math.abs(Hypothesis.turn(left.get(0).angle(), other.angle())) > SAME_ANGLE ? far : near).add(other);
            }
            merged.add(Hypothesis.merge(near));
            left = far;
        } while (!left.isEmpty() && merged.size() < MOST_HYPOTHESES && left.get(0).logWeight > least);
        merged.sort(HEAVIEST_FIRST);
        double best = merged.get(0).logWeight;
        merged.forEach(hypothesis -> hypothesis.logWeight -= best);
        return new Mixture(merged, 0, null);
    }

    /** With the outlook of a scan, which is measured from an origin. */
    public Mixture showing(Outlook seen, Vec2 origin) {
        return new Mixture(hypotheses, misses, seen.from(best().state.centre().minus(origin)));
    }

    public Hypothesis best() {
        return hypotheses.get(0);
    }

    /** The moments of the whole mixture. */
    Joint moments() {
        return Hypothesis.merge(hypotheses).state;
    }

    public LocalBelief toBelief() {
        int length = Hypothesis.storedLength(FORMAT, best().state.size());
        DoubleBuffer memory = DoubleBuffer.allocate(
                HEADER + hypotheses.size() * length + (outlook == null ? 0 : Outlook.STORED_LENGTH));
        memory.put(FORMAT).put(hypotheses.size()).put(misses);
        hypotheses.forEach(hypothesis -> hypothesis.write(memory));
        if (outlook != null) {
            outlook.write(memory);
        }
        return new LocalBelief(estimate(), Vector.of(memory.array()));
    }

    /** The best hypothesis's mean, since that of two accounts would fit neither, with the mixture's spread about it. */
    private Estimate estimate() {
        Joint all = moments().copy();
        if (hypotheses.size() > 1) {
            double[] offset = new double[all.size()];
            Arrays.setAll(offset, i -> best().state.mean(i) - all.mean(i));
            all.update(offset, 1, 1);
        }
        if (outlook != null) {
            outlook.addDoubt(best(), all);
        }
        if (best().sizes[0].support() > 0) {
            double lasting = LASTING_ERROR * LASTING_ERROR * all.mean(AXIS) * all.mean(AXIS + 1);
            all.loosen(X, lasting);
            all.loosen(Y, lasting);
        }
        return new Estimate(all.kinematics(), all.extent());
    }
}

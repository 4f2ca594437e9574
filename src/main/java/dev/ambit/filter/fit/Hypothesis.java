package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;

import dev.ambit.filter.fit.outline.Size;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Motion;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One account of the object, around one orientation. Scratch space of one update, changed in place. */
public final class Hypothesis {
    public final Joint state;
    /** For each axis. */
    public final Size[] sizes;
    /** For each axis: how far recent surface returns have been from its size, in standard deviations. */
    public final double[] strain = new double[2];

    public double logWeight;
    /** The probability that the object moves along its longer axis. */
    public double aligned = Heading.USUALLY;
    /** How many scans have shown an object of a far smaller kind than was believed. */
    public double smallScans;

    private Hypothesis(Joint state, Size[] sizes) {
        this.state = state;
        this.sizes = sizes;
    }

    public static Hypothesis of(Joint state) {
        return new Hypothesis(state, new Size[] {Size.of(state, AXIS), Size.of(state, AXIS + 1)});
    }

    /** The smallest turn from one axis to another, since half a turn leaves a shape as it was. */
    public static double turn(double from, double to) {
        return to - from - Math.PI * Math.rint((to - from) / Math.PI);
    }

    /** One that stands for several. The first must be the heaviest. */
    static Hypothesis merge(List<Hypothesis> parts) {
        Hypothesis first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        double[] weights = new double[parts.size()];
        List<Joint> states = new ArrayList<>(parts.size());
        Size[] sizes = first.sizes.clone();
        double[] witnesses = new double[2];
        double total = 0;
        double aligned = 0;
        for (int k = 0; k < weights.length; k++) {
            Hypothesis part = parts.get(k);
            weights[k] = Math.exp(part.logWeight - first.logWeight);
            total += weights[k];
            aligned += weights[k] * part.aligned;
            for (int axis = 0; axis < 2; axis++) {
                // By their support too, or a fresh rival would wear down a long record.
                double witness = weights[k] * (1 + part.sizes[axis].support());
                witnesses[axis] += witness;
                sizes[axis] = sizes[axis].towards(part.sizes[axis], witness / witnesses[axis]);
            }
            Joint state = part.state.copy();
            state.setMean(ANGLE, first.angle() + turn(first.angle(), part.angle()));
            states.add(state);
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] /= total;
        }
        Hypothesis merged = first.with(Joint.merge(states, weights));
        System.arraycopy(sizes, 0, merged.sizes, 0, 2);
        merged.logWeight += Math.log(total);
        merged.aligned = aligned / total;
        return merged;
    }

    static int storedLength(int format, int stateSize) {
        return 5 + 2 * Size.storedLength(format) + Joint.storedLength(stateSize);
    }

    static Hypothesis read(DoubleBuffer source, int format, int stateSize) {
        double[] header = new double[5];
        source.get(header);
        Size[] sizes = {Size.read(source, format), Size.read(source, format)};
        var read = new Hypothesis(Joint.read(source, stateSize), sizes);
        read.logWeight = header[0];
        read.aligned = header[1];
        System.arraycopy(header, 2, read.strain, 0, 2);
        read.smallScans = header[4];
        return read;
    }

    void write(DoubleBuffer target) {
        target.put(logWeight).put(aligned).put(strain).put(smallScans);
        sizes[0].write(target);
        sizes[1].write(target);
        state.write(target);
    }

    /** Swaps the axes, if that brings both the orientation and the semi-axes nearer to those of another. */
    public void alignWith(Hypothesis other) {
        double excess = state.mean(AXIS) - state.mean(AXIS + 1);
        double otherExcess = other.state.mean(AXIS) - other.state.mean(AXIS + 1);
        if (excess * otherExcess < 0 && Math.abs(turn(angle(), other.angle())) > Math.PI / 4) {
            swapAxes();
        }
    }

    /** Describes the same shape by its other axis. */
    void swapAxes() {
        state.swapAxes();
        Collections.swap(Arrays.asList(sizes), 0, 1);
        System.arraycopy(new double[] {strain[1], strain[0]}, 0, strain, 0, 2);
    }

    void predict(Motion motion, double dt) {
        state.predict(motion, dt);
        Symmetric noise = motion.extentNoise(dt);
        for (int axis = 0; axis < 2; axis++) {
            Size size = sizes[axis];
            sizes[axis] = size.believing(size.mean(), size.variance() + 4 * noise.get(axis + 1, axis + 1));
        }
    }

    /** A rival, with a share of this one's weight, that keeps little but where the object is and how fast it goes. */
    public Hypothesis afresh(double share) {
        Joint vague = state.copy();
        vague.loosen(Joint.X, Math.pow(state.longerAxis(), 2));
        vague.loosen(Joint.Y, Math.pow(state.longerAxis(), 2));
        vague.loosen(ANGLE, Joint.UNKNOWN_ANGLE);
        vague.reviseAxes(
                new Vec2(sizes[0].mean(), sizes[1].mean()).times(0.5),
                Sym2.diagonal(sizes[0].variance(), sizes[1].variance()).times(0.25));
        for (int i = Joint.POSE; i < vague.size(); i++) {
            vague.loosen(i, 3 * vague.variance(i));
        }
        Hypothesis rival = of(vague);
        rival.logWeight = logWeight + Math.log(share);
        return rival;
    }

    public Hypothesis copy() {
        return with(state.copy());
    }

    public Hypothesis with(Joint other) {
        var copy = new Hypothesis(other, sizes.clone());
        System.arraycopy(strain, 0, copy.strain, 0, 2);
        copy.logWeight = logWeight;
        copy.aligned = aligned;
        copy.smallScans = smallScans;
        return copy;
    }

    public double angle() {
        return state.mean(ANGLE);
    }
}

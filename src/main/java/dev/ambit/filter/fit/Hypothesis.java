package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;

import dev.ambit.filter.fit.outline.Size;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Motion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One account of the object, around one orientation. Scratch space of one update, changed in place. */
public final class Hypothesis {
    /** How many numbers precede the Gaussian in the stored form. */
    private static final int HEADER = 5 + 2 * Size.STORED_LENGTH;

    public final Joint state;
    /** For each axis. */
    public final Size[] sizes;
    /** For each axis: how far recent surface returns have been from its size, in standard deviations. */
    public final double[] strain;

    public double logWeight;
    /** The probability that the object moves along its longer axis. */
    public double aligned;
    /** How many scans have shown an object of a far smaller kind than was believed. */
    public double smallScans;

    private Hypothesis(
            Joint state, Size[] sizes, double[] strain, double logWeight, double aligned, double smallScans) {

        this.state = state;
        this.sizes = sizes;
        this.strain = strain;
        this.logWeight = logWeight;
        this.aligned = aligned;
        this.smallScans = smallScans;
    }

    public static Hypothesis of(Joint state) {
        Size[] sizes = {Size.of(state, AXIS), Size.of(state, AXIS + 1)};
        return new Hypothesis(state, sizes, new double[2], 0, Heading.USUALLY, 0);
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
        double total = 0;
        double aligned = 0;
        for (int k = 0; k < weights.length; k++) {
            Hypothesis part = parts.get(k);
            weights[k] = Math.exp(part.logWeight - first.logWeight);
            total += weights[k];
            aligned += weights[k] * part.aligned;
            for (int axis = 0; axis < 2; axis++) {
                sizes[axis] = sizes[axis].towards(part.sizes[axis], weights[k] / total);
            }
            Joint state = part.state.copy();
            state.setMean(ANGLE, first.angle() + turn(first.angle(), part.angle()));
            states.add(state);
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] /= total;
        }
        return new Hypothesis(
                Joint.merge(states, weights),
                sizes,
                first.strain.clone(),
                first.logWeight + Math.log(total),
                aligned / total,
                first.smallScans);
    }

    static int storedLength(int stateSize) {
        return HEADER + Joint.storedLength(stateSize);
    }

    static Hypothesis read(double[] source, int at, int stateSize) {
        Size[] sizes = {Size.read(source, at + 5), Size.read(source, at + 5 + Size.STORED_LENGTH)};
        double[] strain = {source[at + 2], source[at + 3]};
        return new Hypothesis(
                Joint.read(source, at + HEADER, stateSize), sizes, strain, source[at], source[at + 1], source[at + 4]);
    }

    void write(double[] target, int at) {
        target[at] = logWeight;
        target[at + 1] = aligned;
        System.arraycopy(strain, 0, target, at + 2, 2);
        target[at + 4] = smallScans;
        sizes[0].write(target, at + 5);
        sizes[1].write(target, at + 5 + Size.STORED_LENGTH);
        state.write(target, at + HEADER);
    }

    /** Swaps the axes, if that brings both the orientation and the semi-axes nearer to those of another. */
    public void alignWith(Hypothesis other) {
        double excess = state.mean(AXIS) - state.mean(AXIS + 1);
        double otherExcess = other.state.mean(AXIS) - other.state.mean(AXIS + 1);
        if (excess * otherExcess < 0 && Math.abs(turn(angle(), other.angle())) > Math.PI / 4) {
            state.swapAxes();
            Collections.swap(Arrays.asList(sizes), 0, 1);
            System.arraycopy(new double[] {strain[1], strain[0]}, 0, strain, 0, 2);
        }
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
        return new Hypothesis(other, sizes.clone(), strain.clone(), logWeight, aligned, smallScans);
    }

    public double angle() {
        return state.mean(ANGLE);
    }
}

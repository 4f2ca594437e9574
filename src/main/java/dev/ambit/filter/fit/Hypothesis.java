package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;

import java.util.ArrayList;
import java.util.List;

/** One account of the object, around one orientation. Scratch space of one update, changed in place. */
final class Hypothesis {
    /** How many numbers precede the Gaussian in the stored form. */
    private static final int HEADER = 4 + 2 * Size.STORED_LENGTH;

    final Joint state;
    /** For each axis. */
    final Size[] sizes;
    /** For each axis: how far recent surface returns have been from its size, in standard deviations. */
    final double[] strain;

    double logWeight;
    /** The probability that the object moves along its longer axis. */
    double aligned;

    private Hypothesis(Joint state, Size[] sizes, double[] strain, double logWeight, double aligned) {
        this.state = state;
        this.sizes = sizes;
        this.strain = strain;
        this.logWeight = logWeight;
        this.aligned = aligned;
    }

    static Hypothesis of(Joint state) {
        Size[] sizes = {Size.of(state, AXIS), Size.of(state, AXIS + 1)};
        return new Hypothesis(state, sizes, new double[2], 0, Heading.USUALLY);
    }

    /** The smallest turn from one axis to another, since half a turn leaves a shape as it was. */
    static double turn(double from, double to) {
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
                aligned / total);
    }

    static int storedLength(int stateSize) {
        return HEADER + Joint.storedLength(stateSize);
    }

    static Hypothesis read(double[] source, int at, int stateSize) {
        Size[] sizes = {Size.read(source, at + 4), Size.read(source, at + 4 + Size.STORED_LENGTH)};
        double[] strain = {source[at + 2], source[at + 3]};
        return new Hypothesis(Joint.read(source, at + HEADER, stateSize), sizes, strain, source[at], source[at + 1]);
    }

    void write(double[] target, int at) {
        target[at] = logWeight;
        target[at + 1] = aligned;
        System.arraycopy(strain, 0, target, at + 2, 2);
        sizes[0].write(target, at + 4);
        sizes[1].write(target, at + 4 + Size.STORED_LENGTH);
        state.write(target, at + HEADER);
    }

    Hypothesis copy() {
        return with(state.copy());
    }

    Hypothesis with(Joint other) {
        return new Hypothesis(other, sizes.clone(), strain.clone(), logWeight, aligned);
    }

    double angle() {
        return state.mean(ANGLE);
    }
}

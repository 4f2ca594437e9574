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
    /** Before any evidence, the log-odds that surface returns stop at an edge. */
    private static final double USUALLY_HARD = 2;

    public final Joint state;
    /** For each axis. */
    public final Size[] sizes;
    /** For each axis: how far recent surface returns have been from its size, in standard deviations. */
    public final double[] strain = new double[2];

    public double logWeight;
    public Heading heading;
    /** The log-odds that surface returns stop at an edge. */
    public double hardEdge = USUALLY_HARD;
    /** How many scans have shown an object of a far smaller kind than was believed. */
    public double smallScans;

    private Hypothesis(Joint state, Size[] sizes) {
        this.state = state;
        this.sizes = sizes;
        heading = Heading.of(state);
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
        double evidence = 0;
        for (int k = 0; k < weights.length; k++) {
            Hypothesis part = parts.get(k);
            weights[k] = Math.exp(part.logWeight - first.logWeight);
            total += weights[k];
            evidence += weights[k] * part.heading.evidence();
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
        merged.heading = first.heading.withEvidence(evidence / total);
        return merged;
    }

    static int storedLength(int format, int stateSize) {
        return (format == 1 ? 5 : 8) + 2 * Size.storedLength(format) + Joint.storedLength(stateSize);
    }

    static Hypothesis read(DoubleBuffer source, int format, int stateSize) {
        double[] header = new double[format == 1 ? 5 : 8];
        source.get(header);
        Size[] sizes = {Size.read(source, format), Size.read(source, format)};
        var read = new Hypothesis(Joint.read(source, stateSize), sizes);
        read.logWeight = header[0];
        System.arraycopy(header, 2, read.strain, 0, 2);
        read.smallScans = header[4];
        if (format == 1) {
            read.heading = read.heading.withEvidence(Heading.evidence(Heading.USUALLY, header[1]));
        } else {
            read.heading = new Heading(header[1], new Heading.Angle(header[5], header[6]), read.heading.prior());
            read.hardEdge = header[7];
        }
        return read;
    }

    void write(DoubleBuffer target) {
        target.put(logWeight).put(heading.evidence()).put(strain).put(smallScans);
        target.put(heading.free().mean()).put(heading.free().variance()).put(hardEdge);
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
        heading = heading.swapped();
        Collections.swap(Arrays.asList(sizes), 0, 1);
        System.arraycopy(new double[] {strain[1], strain[0]}, 0, strain, 0, 2);
    }

    void predict(Motion motion, double dt) {
        state.predict(motion, dt);
        Symmetric noise = motion.extentNoise(dt);
        for (int axis = 0; axis < 2; axis++) {
            sizes[axis] = sizes[axis].drifting(4 * noise.get(axis + 1, axis + 1));
        }
        heading = heading.drifting(noise.get(0, 0));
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
        copy.heading = heading;
        copy.hardEdge = hardEdge;
        copy.smallScans = smallScans;
        return copy;
    }

    public double angle() {
        return state.mean(ANGLE);
    }
}

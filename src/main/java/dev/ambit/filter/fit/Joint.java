package dev.ambit.filter.fit;

import static dev.ambit.math.Symmetric.index;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Motion;
import java.nio.DoubleBuffer;
import java.util.List;

/**
 * One Gaussian over kinematics and extent together: where only one side of an object is seen, its centre is known no
 * better than its size. The five variables that detections depend on, the <i>pose</i>, come first. Scratch space of
 * one update, changed in place.
 */
public final class Joint {
    public static final int X = 0;
    public static final int Y = 1;
    public static final int ANGLE = 2;
    /** The first semi-axis; the second follows it. */
    public static final int AXIS = 3;

    public static final int POSE = 5;
    public static final int VX = 5;
    public static final int VY = 6;

    /** An orientation with this variance is as good as unknown. */
    public static final double UNKNOWN_ANGLE = 4;

    private final double[] mean;
    /** The lower triangle, row by row. */
    private final double[] covariance;

    private Joint(double[] mean, double[] covariance) {
        this.mean = mean;
        this.covariance = covariance;
    }

    public static Joint of(Estimate estimate) {
        int size = estimate.kinematics().size() + 3;
        Joint joint = new Joint(new double[size], new double[Symmetric.packedLength(size)]);
        joint.place(estimate.kinematics(), true);
        joint.place(estimate.extent(), false);
        return joint;
    }

    private void place(Gaussian part, boolean kinematic) {
        for (int i = 0; i < part.size(); i++) {
            mean[slot(i, kinematic)] = part.mean().get(i);
            for (int j = 0; j <= i; j++) {
                covariance[index(slot(i, kinematic), slot(j, kinematic))] =
                        part.covariance().get(i, j);
            }
        }
    }

    /** Where a variable of the kinematics, or of the extent, lies in the joint state. */
    private static int slot(int i, boolean kinematic) {
        return !kinematic ? ANGLE + i : i < 2 ? i : i + 3;
    }

    public static Joint of(Gaussian gaussian) {
        double[] packed = new double[Symmetric.packedLength(gaussian.size())];
        gaussian.covariance().copyTo(packed, 0);
        return new Joint(gaussian.mean().toArray(), packed);
    }

    /** The Gaussian with the mean and covariance of a mixture whose weights add up to 1. */
    static Joint merge(List<Joint> parts, double[] weights) {
        Joint first = parts.get(0);
        int size = first.size();
        Joint sum = new Joint(first.mean.clone(), new double[first.covariance.length]);
        double[] offset = new double[size];
        for (int k = 1; k < parts.size(); k++) {
            for (int i = 0; i < size; i++) {
                sum.mean[i] += weights[k] * (parts.get(k).mean[i] - first.mean[i]);
            }
        }
        for (int k = 0; k < parts.size(); k++) {
            Joint part = parts.get(k);
            for (int i = 0, at = 0; i < size; i++) {
                offset[i] = part.mean[i] - sum.mean[i];
                for (int j = 0; j <= i; j++, at++) {
                    sum.covariance[at] += weights[k] * (part.covariance[at] + offset[i] * offset[j]);
                }
            }
        }
        return sum;
    }

    static int storedLength(int size) {
        return size + Symmetric.packedLength(size);
    }

    static Joint read(DoubleBuffer source, int size) {
        Joint joint = new Joint(new double[size], new double[Symmetric.packedLength(size)]);
        source.get(joint.mean).get(joint.covariance);
        return joint;
    }

    void write(DoubleBuffer target) {
        target.put(mean).put(covariance);
    }

    public Joint copy() {
        return new Joint(mean.clone(), covariance.clone());
    }

    public int size() {
        return mean.length;
    }

    public double mean(int i) {
        return mean[i];
    }

    public double variance(int i) {
        return covariance[index(i, i)];
    }

    double covariance(int i, int j) {
        return covariance[i >= j ? index(i, j) : index(j, i)];
    }

    public Vec2 centre() {
        return new Vec2(mean[X], mean[Y]);
    }

    public Sym2 centreCovariance() {
        return new Sym2(variance(X), covariance(X, Y), variance(Y));
    }

    Vec2 velocity() {
        return new Vec2(mean[VX], mean[VY]);
    }

    Sym2 velocityCovariance() {
        return new Sym2(variance(VX), covariance(VX, VY), variance(VY));
    }

    public Vec2 axes() {
        return new Vec2(mean[AXIS], mean[AXIS + 1]);
    }

    public double longerAxis() {
        return Math.max(mean[AXIS], mean[AXIS + 1]);
    }

    /** The marginal of the first variables. */
    public Gaussian leading(int count) {
        return new Gaussian(Vector.copyOf(mean, 0, count), Symmetric.copyOf(covariance, 0, count));
    }

    public Gaussian kinematics() {
        return part(size() - 3, true);
    }

    public Gaussian extent() {
        return part(3, false);
    }

    private Gaussian part(int count, boolean kinematic) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = mean[slot(i, kinematic)];
        }
        return new Gaussian(
                Vector.of(values),
                Symmetric.of(count, (i, j) -> covariance[index(slot(i, kinematic), slot(j, kinematic))]));
    }

    /** The motion model moves the kinematics, and with them their covariance with the extent. */
    void predict(Motion motion, double dt) {
        Gaussian kinematics = kinematics();
        double[][] f = motion.model().transition(kinematics.mean(), dt);
        double[] column = new double[f.length];
        for (int e = ANGLE; e < POSE; e++) {
            for (int k = 0; k < f.length; k++) {
                column[k] = covariance(slot(k, true), e);
            }
            for (int i = 0; i < f.length; i++) {
                double sum = 0;
                for (int k = 0; k < f.length; k++) {
                    sum += f[i][k] * column[k];
                }
                covariance[i < 2 ? index(e, i) : index(slot(i, true), e)] = sum;
            }
        }
        Estimate next = motion.predict(new Estimate(kinematics, extent()), dt);
        place(next.kinematics(), true);
        place(next.extent(), false);
    }

    public void floorAxes(double minSemiAxis) {
        mean[AXIS] = Math.max(mean[AXIS], minSemiAxis);
        mean[AXIS + 1] = Math.max(mean[AXIS + 1], minSemiAxis);
    }

    public void setMean(int i, double value) {
        mean[i] = value;
    }

    /** Describes the same shape by its other axis. */
    void swapAxes() {
        mean[ANGLE] += Math.PI / 2;
        Joint old = copy();
        for (int i = 0; i < size(); i++) {
            mean[i] = old.mean[swapped(i)];
            for (int j = 0; j <= i; j++) {
                covariance[index(i, j)] = old.covariance(swapped(i), swapped(j));
            }
        }
    }

    private static int swapped(int i) {
        return i == AXIS ? AXIS + 1 : i == AXIS + 1 ? AXIS : i;
    }

    /** Adds doubt about one variable alone. */
    public void loosen(int i, double variance) {
        covariance[index(i, i)] += variance;
    }

    /** Adds doubt about the centre along a unit vector. */
    public void loosenCentre(Vec2 direction, double variance) {
        double[] k = new double[size()];
        k[X] = direction.x();
        k[Y] = direction.y();
        update(k, 0, variance);
    }

    /** Makes one variable independent of the others. */
    public void isolate(int i) {
        double variance = variance(i);
        scale(i, 0);
        loosen(i, variance);
    }

    /** Multiplies one variable's deviation from its mean. */
    void scale(int i, double factor) {
        for (int j = 0; j < size(); j++) {
            covariance[i >= j ? index(i, j) : index(j, i)] *= i == j ? factor * factor : factor;
        }
    }

    /** Bounds a variable's variance, and keeps its correlations. */
    public void limit(int i, double variance) {
        if (variance(i) > variance) {
            scale(i, Math.sqrt(variance / variance(i)));
        }
    }

    /** The covariance of every variable with one of them. */
    public double[] column(int i) {
        double[] column = new double[size()];
        for (int j = 0; j < column.length; j++) {
            column[j] = covariance(i, j);
        }
        return column;
    }

    /** The covariance of every variable with the component, along a direction, of the vector at {@code i, i + 1}. */
    public double[] column(int i, double dx, double dy) {
        double[] column = new double[size()];
        for (int j = 0; j < column.length; j++) {
            column[j] = dx * covariance(i, j) + dy * covariance(i + 1, j);
        }
        return column;
    }

    /** The form of every scalar update: with k = P h, the mean gains {@code step} k and P gains {@code spread} k kᵀ. */
    public void update(double[] k, double step, double spread) {
        for (int i = 0, at = 0; i < mean.length; i++) {
            mean[i] += step * k[i];
            double scaled = spread * k[i];
            for (int j = 0; j <= i; j++) {
                covariance[at++] += scaled * k[j];
            }
        }
    }

    /** Gives one variable a new distribution, and keeps that of the others given it. */
    public void revise(int i, double newMean, double newVariance) {
        double old = variance(i);
        update(column(i), (newMean - mean[i]) / old, (newVariance - old) / (old * old));
        covariance[index(i, i)] = newVariance;
    }

    /** The same for the two semi-axes together. */
    public void reviseAxes(Vec2 newMean, Sym2 newCovariance) {
        Sym2 old = new Sym2(variance(AXIS), covariance(AXIS, AXIS + 1), variance(AXIS + 1));
        Sym2 information = old.inverse();
        Sym2 change = newCovariance.plus(old.times(-1));
        Vec2 step = newMean.minus(axes());
        double[] onFirst = column(AXIS, information.xx(), information.xy());
        double[] onSecond = column(AXIS, information.xy(), information.yy());
        for (int i = 0, at = 0; i < mean.length; i++) {
            mean[i] += onFirst[i] * step.x() + onSecond[i] * step.y();
            Vec2 scaled = change.times(new Vec2(onFirst[i], onSecond[i]));
            for (int j = 0; j <= i; j++) {
                covariance[at++] += scaled.x() * onFirst[j] + scaled.y() * onSecond[j];
            }
        }
    }

    /**
     * Gives the first variables a new distribution, and keeps that of the others given them. The new covariance is
     * never a difference, so it keeps its digits however much sharper it is.
     *
     * @param information the inverse of their present covariance
     */
    void reviseLeading(Gaussian next, Symmetric information) {
        int count = next.size();
        double[][] gain = new double[size()][count];
        for (int i = count; i < size(); i++) {
            for (int j = 0; j < count; j++) {
                for (int k = 0; k < count; k++) {
                    gain[i][j] += covariance[index(i, k)] * information.get(k, j);
                }
                mean[i] += gain[i][j] * (next.mean().get(j) - mean[j]);
            }
            for (int j = 0; j < count; j++) {
                double cross = 0;
                for (int k = 0; k < count; k++) {
                    cross += gain[i][k] * next.covariance().get(k, j);
                }
                for (int other = count; other <= i; other++) {
                    covariance[index(i, other)] += (cross - covariance[index(i, j)]) * gain[other][j];
                }
                covariance[index(i, j)] = cross;
            }
        }
        next.mean().copyTo(mean, 0);
        next.covariance().copyTo(covariance, 0);
    }
}

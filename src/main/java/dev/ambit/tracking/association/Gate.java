package dev.ambit.tracking.association;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;

/**
 * Where one track expects its detections: evenly over its box, which the noise and the doubt about it blur.
 *
 * <p>All its detections share one error of position, so a blur by that error would let in far more clutter than need
 * be. {@link #register} therefore moves the box onto its likely detections and sharpens it. Covariances and offsets
 * are in the axes of the predicted box.
 */
final class Gate {
    /** Detections further out than this many standard deviations are not considered. */
    private static final double REACH = 4;

    /** A blurred edge starts to fall this many standard deviations inside the box. */
    private static final double SHOULDER = 1;

    /** The weight of a track that missed its last scan, against one that did not. */
    private static final double COASTING = 0.1;

    /** How many false detections the doubt about the pose may let in, in a scan, before that is worth reducing. */
    private static final double FALSE_IN_THE_MARGINS = 0.01;

    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    private final Cloud cloud;
    private final Prediction track;
    private final Box predicted;
    private final boolean round;
    private final Sym2 priorCovariance;
    private final double priorAngleVariance;
    private final int[] members;
    private final double[] densities;

    /** The variances of an edge along and across, were the pose known. */
    private final Vec2 edge;

    private Box box;
    private Sym2 covariance;
    private double angleVariance;

    Gate(Prediction track, Target target, Cloud cloud, Grid index, double blur) {
        this.cloud = cloud;
        this.track = track;
        predicted = box = target.box();
        round = target.round();
        priorCovariance = covariance = local(target.covariance());
        priorAngleVariance = angleVariance = target.angleVariance();
        Vec2 size = target.sizeVariances();
        // Noise may differ from place to place, so it is taken from the detections nearby.
        int[] nearby = index.near(
                outer(size.plus(new Vec2(1, 1).times(4 * blur * blur))).envelope());
        Sym2 noise = nearby.length == 0 ? Sym2.isotropic(blur * blur) : local(cloud.noise(nearby));
        edge = size.plus(new Vec2(noise.xx(), noise.yy()));
        Box outer = outer(edge);
        int[] reached = noise.largerEigenvalue() > 4 * blur * blur ? index.near(outer.envelope()) : nearby;
        members = Sets.filter(reached, i -> outer.contains(cloud.point(i)));
        densities = new double[members.length];
        evaluate();
    }

    private Sym2 local(Sym2 world) {
        return world.rotated(predicted.axis().x(), -predicted.axis().y());
    }

    private Box outer(Vec2 edgeVariances) {
        Vec2 axes = box.semiAxes();
        double swing = Math.min(1, REACH * Math.sqrt(angleVariance));
        return box.grown(
                REACH * Math.sqrt(edgeVariances.x() + covariance.xx()) + swing * axes.y(),
                REACH * Math.sqrt(edgeVariances.y() + covariance.yy()) + swing * axes.x());
    }

    Box box() {
        return box;
    }

    /** The detections that it may own. */
    int[] members() {
        return members;
    }

    /** Of the track's detections, for each m², at the member in this place. */
    double intensity(int place) {
        return densities[place] * track.rate();
    }

    /** The intensity with which it competes against other tracks. */
    double claim(int place) {
        return intensity(place) * (track.fresh() ? 1 : COASTING);
    }

    private void evaluate() {
        double a = box.semiAxes().x();
        double b = box.semiAxes().y();
        double along = edge.x() + covariance.xx();
        double across = edge.y() + covariance.yy();
        for (int k = 0; k < members.length; k++) {
            Vec2 at = box.local(cloud.point(members[k]));
            double u = Math.abs(at.x());
            double v = Math.abs(at.y());
            // An error of angle moves the ends of the box, and not its middle.
            double blurAlong = Math.sqrt(along + angleVariance * square(v < b ? v : b));
            double blurAcross = Math.sqrt(across + angleVariance * square(u < a ? u : a));
            double flatAlong = positive(a - SHOULDER * blurAlong);
            double flatAcross = positive(b - SHOULDER * blurAcross);
            double out = round
                    ? outsideEllipse(u / blurAlong, v / blurAcross, flatAlong / blurAlong, flatAcross / blurAcross)
                    : square(positive(u - flatAlong) / blurAlong) + square(positive(v - flatAcross) / blurAcross);
            double area = (2 * flatAlong + ROOT_TWO_PI * blurAlong) * (2 * flatAcross + ROOT_TWO_PI * blurAcross)
                    - (round ? (4 - Math.PI) * flatAlong * flatAcross : 0);
            densities[k] = (out == 0 ? 1 : Math.exp(-out / 2)) / area;
        }
    }

    /** About the squared distance from an ellipse: to its tangent where the ray from the centre leaves it, or to its box. */
    private static double outsideEllipse(double u, double v, double a, double b) {
        double toBox = square(positive(u - a)) + square(positive(v - b));
        double radius = Math.sqrt(square(u / a) + square(v / b));
        if (a == 0 || b == 0 || radius <= 1) {
            return toBox;
        }
        return Math.max(toBox, square((radius - 1) * radius) / (square(u / (a * a)) + square(v / (b * b))));
    }

    private static double square(double value) {
        return value * value;
    }

    private static double positive(double value) {
        return value > 0 ? value : 0;
    }

    /** Whether the doubt about the pose lets in enough clutter, or reaches far enough, for registering to pay. */
    boolean isLoose(double clutter) {
        Vec2 axes = predicted.semiAxes();
        double swing = priorAngleVariance * square(predicted.longer());
        double margins = 4
                * (Math.sqrt(priorCovariance.xx()) * axes.y() + Math.sqrt(priorCovariance.yy() + swing / 3) * axes.x());
        return members.length > 0
                && ((clutter * margins > FALSE_IN_THE_MARGINS && !cloud.hasOutlines())
                        || priorCovariance.xx() > edge.x() + square(axes.x()) / 9
                        || priorCovariance.yy() > edge.y() + square(axes.y()) / 9
                        || swing > Math.min(edge.x(), edge.y()) + square(predicted.shorter()) / 4);
    }

    /**
     * One step of expectation-maximisation for the pose.
     *
     * @param totals for each detection of the scan, the claims of all tracks
     * @param sharpness from 0 to 1: early steps believe less, since their weights come from a blurred box
     */
    void register(double[] totals, double clutter, boolean outlines, double sharpness) {
        Moments seen = Moments.of(cloud, members, k -> claim(k) / (totals[members[k]] + clutter));
        if (seen.weight() < 0.5) {
            return;
        }
        Vec2 axes = predicted.semiAxes();
        Vec2 offset = predicted.local(seen.mean());
        double weight = Math.pow(seen.weight(), sharpness);
        Sym2 spread = Sym2.diagonal(axes.x() * axes.x() / 3 + edge.x(), axes.y() * axes.y() / 3 + edge.y());
        if (outlines) {
            // The mean of an outline may lie anywhere in the box, however many points it has.
            offset = new Vec2(beyond(offset.x(), axes.x()), beyond(offset.y(), axes.y()));
            weight = Math.min(weight, 1);
        }
        // Whatever the detections scatter beyond the box is doubt about which of them are the object's.
        Sym2 scatter = local(seen.scatter());
        Sym2 information = Sym2.diagonal(Math.max(spread.xx(), scatter.xx()), Math.max(spread.yy(), scatter.yy()))
                .inverse()
                .times(weight);
        covariance = priorCovariance.inverse().plus(information).inverse();
        Vec2 shift = covariance.times(information.times(offset));
        Vec2 axis = predicted.axis();
        box = new Box(
                predicted.centre().plus(shift.rotated(axis.x(), axis.y())),
                outlines ? axis : axis.rotated(turn(seen, scatter, weight)),
                axes);
        evaluate();
    }

    private static double beyond(double offset, double semiAxis) {
        return Math.copySign(Math.max(0, Math.abs(offset) - semiAxis), offset);
    }

    /** Towards the principal axis of the detections, whose angle has the variance s₁s₂ / n(s₁ − s₂)². */
    private double turn(Moments seen, Sym2 scatter, double weight) {
        Vec2 variances = seen.variances();
        double smaller = Math.max(variances.y(), Math.pow(predicted.shorter(), 2) / 3 + Math.min(edge.x(), edge.y()));
        double contrast = Math.max(0, variances.x() - smaller);
        double information =
                Math.max(0, weight - 2) * contrast * contrast / (Math.max(variances.x(), smaller) * smaller);
        double measured = scatter.principalAngle();
        if (predicted.semiAxes().x() < predicted.semiAxes().y()) {
            measured -= Math.copySign(Math.PI / 2, measured);
        }
        angleVariance = 1 / (1 / priorAngleVariance + information);
        return angleVariance * information * measured;
    }

    /** The log likelihood ratio, against clutter, of the members that {@code owners} gives to {@code owner}. */
    double logRatio(int[] owners, int owner, double clutter) {
        int count = 0;
        double sum = 0;
        for (int k = 0; k < members.length; k++) {
            if (owners[members[k]] == owner) {
                count++;
                sum += densities[k];
            }
        }
        if (count == 0) {
            return Double.NEGATIVE_INFINITY;
        }
        // The price of having moved and sharpened the box.
        double occam = (Math.log(covariance.determinant() / priorCovariance.determinant())
                        - priorCovariance.inverse().quadratic(predicted.local(box.centre())))
                / 2;
        return CountModel.known(count, track.rate()) + count * Math.log(sum / count / clutter) + occam;
    }
}

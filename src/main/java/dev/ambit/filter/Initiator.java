package dev.ambit.filter;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Scan;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;

/** Makes a first estimate from a track's first detections. It is broad, since those detections then correct it. */
public final class Initiator {
    /** Of an orientation that is equally likely anywhere in half a turn. */
    public static final double UNKNOWN_ANGLE_VARIANCE = Math.PI * Math.PI / 12;

    /** A turn rate of 0.1 rad/s is one standard deviation. */
    private static final double TURN_RATE_VARIANCE = 0.01;

    /** An object is taken to need about this many seconds to reach its top speed. */
    private static final double RUN_UP = 10;

    private Initiator() {}

    /** For a scan with at least one detection. */
    public static Estimate estimate(Scan first, TrackerConfig config) {
        Spread spread = Spread.of(first.observations());
        Gaussian extent = extent(spread, config);
        double reach = Math.max(extent.mean().get(1), extent.mean().get(2));
        double variance = reach * reach + spread.noise().largerEigenvalue();
        return new Estimate(kinematics(spread.mean(), Sym2.isotropic(variance), config), extent);
    }

    /** At rest at a position, with as much doubt about its motion as {@code start.maxSpeed} leaves. */
    public static Gaussian kinematics(Vec2 position, Sym2 covariance, TrackerConfig config) {
        MotionModel model = config.motion().model();
        // Velocities spread evenly over a disc.
        double velocity = Math.pow(config.start().maxSpeed(), 2) / 4;
        double further = model == MotionModel.COORDINATED_TURN ? TURN_RATE_VARIANCE : velocity / (RUN_UP * RUN_UP);
        Symmetric leading = Symmetric.of(covariance);
        return new Gaussian(
                Vector.zero(model.dimension()).with(0, position.x()).with(1, position.y()),
                Symmetric.of(
                        model.dimension(),
                        (i, j) -> i < 2 ? leading.get(i, j) : i != j ? 0 : i < 4 ? velocity : further));
    }

    private static Gaussian extent(Spread spread, TrackerConfig config) {
        double angle = spread.scatter().principalAngle();
        Vec2 axes = config.start().semiAxes();
        if (axes == null) {
            axes = measuredAxes(spread, angle, config);
        } else if (axes.x() < axes.y()) {
            angle += Math.PI / 2;
        }
        Vec2 variances = variancesOf(axes, config.start());
        double angleVariance = UNKNOWN_ANGLE_VARIANCE / Math.min(spread.count(), 4);
        return new Gaussian(
                Vector.of(angle, axes.x(), axes.y()), Symmetric.diagonal(angleVariance, variances.x(), variances.y()));
    }

    /** Those of the hints, or else of semi-axes that may be off by half. */
    public static Vec2 variancesOf(Vec2 axes, StartHints hints) {
        Vec2 given = hints.semiAxesVariance();
        return given != null ? given : new Vec2(axes.x() * axes.x(), axes.y() * axes.y()).times(0.25);
    }

    /**
     * Errs on the large side: the filters shrink a semi-axis readily, but one that starts near zero never grows. So
     * the noise is left in the scatter, and the width of a few points in a line is not believed.
     */
    private static Vec2 measuredAxes(Spread spread, double angle, TrackerConfig config) {
        Sym2 scatter = spread.scatter().rotated(-angle);
        Sym2 noise = spread.noise().rotated(-angle);
        Sym2 h = config.multiplicativeNoise();
        double along = Math.max(scatter.xx(), noise.xx());
        double across = Math.max(Math.max(scatter.yy(), noise.yy()), along / Math.min(2 * spread.count(), 25));
        double floor = config.minSemiAxis();
        return new Vec2(Math.max(Math.sqrt(along / h.xx()), floor), Math.max(Math.sqrt(across / h.yy()), floor));
    }
}

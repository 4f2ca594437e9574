package dev.ambit.evaluation;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Filter;
import dev.ambit.filter.Initiator;
import dev.ambit.filter.LocalBelief;
import dev.ambit.filter.Spread;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import java.util.List;

/**
 * The baseline CEOT-RM, reconstructed: the random-matrix filter of Feldmann, Fränken and Koch, for several sensors.
 *
 * <p>A sensor with n detections of mean ȳ and scatter Z has Y = zX + C^v and S = H P Hᵀ + Y/n. Its mean corrects the
 * kinematics with noise Y/n. With N = (ȳ − Hx)(ȳ − Hx)ᵀ, and all terms at the prediction, the extent becomes
 *
 * <pre>X' = (αX + Σ X^½ (S^−½ N S^−½ + Y^−½ Z Y^−½) X^½) / (α + Σ n)</pre>
 *
 * The degrees of freedom α are the belief's memory. The extent's covariance is carried along, and means nothing.
 */
final class RandomMatrix implements Filter {
    private static final double FIRST_DEGREES = 10;
    private static final double FEWEST_DEGREES = 2;
    /** τ, in seconds. */
    private static final double AGILITY = 50;

    private final TrackerConfig config;

    RandomMatrix(TrackerConfig config) {
        this.config = config;
    }

    @Override
    public Belief start(Estimate prior) {
        return belief(prior, FIRST_DEGREES);
    }

    @Override
    public Correction initiate(Scan first, Network network) {
        return correct(start(Initiator.estimate(first, config)), first, network);
    }

    @Override
    public Belief predict(Belief belief, double dt) {
        return belief(
                config.motion().predict(belief.at(0), dt),
                FEWEST_DEGREES + Math.exp(-dt / AGILITY) * (degrees(belief) - FEWEST_DEGREES));
    }

    @Override
    public Correction correct(Belief belief, Scan scan, Network network) {
        Estimate predicted = belief.at(0);
        Sym2 extent = Body.of(config.shape(), predicted).shapeMatrix();
        Sym2 sources = extent.times(config.multiplicativeNoise().trace() / 2);
        Sym2 position = predicted.kinematics().covariance().block2();
        Sym2 information = position.inverse();
        Vec2 pull = Vec2.ZERO;
        Sym2 whitened = Sym2.isotropic(degrees(belief));
        for (Observation sensor : scan.observations()) {
            if (sensor.detections().size() > 0) {
                Spread spread = Spread.of(List.of(sensor));
                Sym2 y = sources.plus(spread.noise());
                Sym2 ofMean = y.times(1.0 / spread.count());
                Vec2 residual = spread.mean().minus(predicted.position());
                information = information.plus(ofMean.inverse());
                pull = pull.plus(ofMean.inverse().times(residual));
                whitened = whitened.plus(whiten(outer(residual), position.plus(ofMean)))
                        .plus(whiten(spread.scatter().times(spread.count() - 1), y));
            }
        }
        double degrees = degrees(belief) + scan.detectionCount();
        Sym2 covariance = information.inverse();
        var corrected = new Estimate(
                predicted.kinematics().withLeading(predicted.position().plus(covariance.times(pull)), covariance),
                new Gaussian(
                        axesOf(between(root(extent), whitened).times(1 / degrees)),
                        predicted.extent().covariance()));
        return new Correction(belief(corrected.floored(config.minSemiAxis()), degrees), 0);
    }

    private static Belief belief(Estimate estimate, double degrees) {
        return new Belief(List.of(new LocalBelief(estimate, Vector.of(degrees))));
    }

    private static double degrees(Belief belief) {
        return belief.nodes().get(0).memory().get(0);
    }

    private static Vector axesOf(Sym2 extent) {
        double larger = extent.largerEigenvalue();
        return Vector.of(extent.principalAngle(), Math.sqrt(larger), Math.sqrt(Math.max(0, extent.trace() - larger)));
    }

    private static Sym2 outer(Vec2 v) {
        return new Sym2(v.x() * v.x(), v.x() * v.y(), v.y() * v.y());
    }

    private static Sym2 whiten(Sym2 scatter, Sym2 expected) {
        return between(root(expected).inverse(), scatter);
    }

    /** B A B. */
    private static Sym2 between(Sym2 b, Sym2 a) {
        var first = new Vec2(b.xx(), b.xy());
        var second = new Vec2(b.xy(), b.yy());
        return new Sym2(a.quadratic(first), first.dot(a.times(second)), a.quadratic(second));
    }

    /** The symmetric square root, by Cayley and Hamilton. */
    private static Sym2 root(Sym2 a) {
        double s = Math.sqrt(Math.max(0, a.determinant()));
        return a.plus(Sym2.isotropic(s)).times(1 / Math.sqrt(a.trace() + 2 * s));
    }
}

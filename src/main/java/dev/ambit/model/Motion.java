package dev.ambit.model;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import java.util.function.UnaryOperator;

/** The evolution models (4) and (5). The extent is a random walk. */
public record Motion(MotionModel model, ProcessNoise noise) {
    public static final Motion DEFAULT = new Motion(MotionModel.CONSTANT_VELOCITY, ProcessNoise.DEFAULT);

    public Estimate predict(Estimate estimate, double dt) {
        return predictor(dt).apply(estimate);
    }

    /** (20) and (21), as F C Fᵀ + C_w: that form also takes a singular C_w. */
    public UnaryOperator<Estimate> predictor(double dt) {
        Symmetric kinematicNoise = kinematicNoise(dt);
        Symmetric extentNoise = extentNoise(dt);
        return estimate -> {
            Vector state = estimate.kinematics().mean();
            Symmetric spread = estimate.kinematics().covariance().transformed(model.transition(state, dt));
            Gaussian extent = estimate.extent();
            return new Estimate(
                    new Gaussian(model.advance(state, dt), spread.plus(kinematicNoise)),
                    new Gaussian(extent.mean(), extent.covariance().plus(extentNoise)));
        };
    }

    public Symmetric extentNoise(double dt) {
        return noise.extent().times(dt / noise.interval());
    }

    public Symmetric kinematicNoise(double dt) {
        Symmetric given = noise.kinematics();
        if (given != null) {
            return given.times(dt / noise.interval());
        }
        return Symmetric.of(model.dimension(), (i, j) -> switch (model) {
            case STATIONARY -> 0;
            case CONSTANT_VELOCITY -> integrated(1, i, j, dt);
            case CONSTANT_ACCELERATION -> integrated(2, i, j, dt);
            case COORDINATED_TURN -> i < 4 ? integrated(1, i, j, dt) : j == 4 ? noise.turnRate() * dt : 0;
        });
    }

    /** The covariance of two states on axes that each end in a random walk, {@code order} derivatives down. */
    private double integrated(int order, int i, int j, double dt) {
        if (i % 2 != j % 2) {
            return 0;
        }
        int first = order - i / 2;
        int second = order - j / 2;
        return noise.acceleration() * taylor(first, dt) * taylor(second, dt) * dt / (first + second + 1);
    }

    /** dtⁿ / n!. */
    private static double taylor(int n, double dt) {
        return n == 0 ? 1 : taylor(n - 1, dt) * dt / n;
    }
}

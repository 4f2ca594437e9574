package dev.ambit.model;

import static dev.ambit.testing.Estimates.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym3;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import dev.ambit.testing.RandomScene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class MotionTest {
    @Test
    void aQuarterTurnEndsOnTheCircle() {
        Vector end = MotionModel.COORDINATED_TURN.advance(Vector.of(0, 0, 10, 0, 0.5), Math.PI);

        assertThat(end.distance(Vector.of(20, 20, 0, 10, 0.5))).isLessThan(1e-12);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-12, 0.00499, 0.00501, -0.3})
    void theTurnsJacobianIsItsDerivative(double rate) {
        MotionModel turn = MotionModel.COORDINATED_TURN;
        Vector state = Vector.of(3, -4, 7, 2, rate);
        double h = 1e-4;

        double[][] jacobian = turn.transition(state, 2);

        for (int j = 0; j < 5; j++) {
            Vector change = turn.advance(state.with(j, state.get(j) + h), 2)
                    .minus(turn.advance(state.with(j, state.get(j) - h), 2));
            for (int i = 0; i < 5; i++) {
                assertThat(jacobian[i][j]).isCloseTo(change.get(i) / (2 * h), within(1e-6));
            }
        }
    }

    @Test
    void whiteAccelerationIntegratesIntoPositionAndVelocity() {
        assertThat(Motion.DEFAULT.kinematicNoise(3).toArray())
                .isDeepEqualTo(new double[][] {{18, 0, 9, 0}, {0, 18, 0, 9}, {9, 0, 6, 0}, {0, 9, 0, 6}});
    }

    @ParameterizedTest
    @EnumSource(names = {"STATIONARY", "CONSTANT_VELOCITY", "CONSTANT_ACCELERATION"})
    void twoShortPredictionsEqualOneLong(MotionModel model) {
        var motion = new Motion(model, ProcessNoise.DEFAULT);
        Estimate start = RandomScene.of(1, Algorithm.CEOT, model).config().prior();

        assertClose(motion.predict(motion.predict(start, 0.7), 1.8), motion.predict(start, 2.5), 1e-12);
    }

    @Test
    void thePublishedFormWrapsTheAngleAndFlipsANegativeSemiAxis() {
        var kinematics = new Gaussian(Vector.zero(2), Symmetric.diagonal(1, 1));
        var raw = new Estimate(
                kinematics, new Gaussian(Vector.of(-Math.PI, -4, 2), Symmetric.of(new Sym3(1, 0.1, 2, 0.2, 0.3, 3))));

        assertThat(raw.canonical().extent())
                .isEqualTo(new Gaussian(Vector.of(Math.PI, 4, 2), Symmetric.of(new Sym3(1, -0.1, 2, 0.2, -0.3, 3))));
    }
}

package dev.ambit.evaluation;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Filter;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One method following one run, as a tracker of one object would, with each scan scored against the truth. */
final class Trial {
    private final Method method;
    private final TrackerConfig config;
    private final Filter filter;
    private final Result result;
    private @Nullable Belief belief;
    private double time;

    Trial(Method method, Simulation simulation, Result result) {
        this.method = method;
        this.result = result;
        config = simulation.config(method.algorithm());
        filter = method.filter(config);
        Estimate prior = config.prior();
        belief = prior == null ? null : filter.start(prior);
    }

    void follow(int index, Simulation.Moment moment, Scan scan, LongSupplier nanos) {
        Network network = method.isDistributed() ? moment.network() : Network.NONE;
        long began = nanos.getAsLong();
        Correction correction = corrected(index == 0, scan, network);
        result.record(index, Figure.SECONDS_PER_SCAN, (nanos.getAsLong() - began) / 1e9);
        result.record(index, Figure.NUMBERS_SENT, correction == null ? 0 : correction.numbersSent());
        time = scan.time();
        belief = correction == null ? null : correction.belief();
        if (belief != null) {
            score(index, moment.truth(), belief);
        }
    }

    /** Null while there is no track. */
    private @Nullable Correction corrected(boolean first, Scan scan, Network network) {
        if (belief != null) {
            Correction continued =
                    filter.correct(first ? belief : filter.predict(belief, scan.time() - time), scan, network);
            if (continued.belief().isFinite()) {
                return continued;
            }
            result.recordBreakdown();
        }
        Correction begun = scan.detectionCount() == 0 ? null : filter.initiate(scan, network);
        return begun != null && begun.belief().isFinite() ? begun : null;
    }

    private void score(int scan, Truth truth, Belief belief) {
        Vector state = truth.kinematics(config.motion().model());
        for (int node = 0; node < belief.size(); node++) {
            Estimate estimate = belief.at(node);
            Vector error = estimate.kinematics().mean().minus(state);
            result.record(scan, node, Figure.ERROR, Metrics.error(truth.body(), Body.of(config.shape(), estimate)));
            result.record(scan, node, Figure.SQUARED_KINEMATIC_ERROR, error.dot(error));
            result.record(
                    scan, node, Figure.NEES_KINEMATICS, estimate.kinematics().squaredDistance(state));
            result.record(scan, node, Figure.NEES_POSITION, Metrics.positionNees(truth.body(), estimate));
            if (method.hasExtentCovariance()) {
                result.record(scan, node, Figure.NEES_EXTENT, Metrics.extentNees(truth.body(), estimate));
            }
        }
        scoreAgreement(scan, belief, Figure.ACEE_KINEMATICS, Estimate::kinematics);
        scoreAgreement(scan, belief, Figure.ACEE_EXTENT, Estimate::extent);
    }

    private void scoreAgreement(int scan, Belief belief, Figure figure, Function<Estimate, Gaussian> part) {
        Vector[] means = new Vector[belief.size()];
        Arrays.setAll(means, node -> part.apply(belief.at(node)).mean());
        double[] distances = Metrics.disagreements(means);
        for (int node = 0; node < distances.length; node++) {
            result.record(scan, node, figure, distances[node]);
        }
    }
}

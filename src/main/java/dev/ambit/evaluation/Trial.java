package dev.ambit.evaluation;

import dev.ambit.filter.Belief;
import dev.ambit.filter.DelayedScans;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.tracking.alignment.Alignment;
import dev.ambit.tracking.alignment.Unlearning;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One method following one run, as a tracker of one object would, with each scan scored against the truth. */
final class Trial {
    private final Method method;
    private final TrackerConfig config;
    private final MeteredFilter filter;
    /** Absent for the random matrix, whose degrees of freedom no other filter can carry through time. */
    private final @Nullable DelayedScans delayed;

    private final Result result;
    private @Nullable Belief belief;
    private double time;

    Trial(Method method, Simulation simulation, Result result) {
        this.method = method;
        this.result = result;
        config = simulation.config(method.algorithm());
        filter = new MeteredFilter(method.filter(config));
        delayed = method == Method.CEOT_RM ? null : new DelayedScans(config);
        Estimate prior = config.prior();
        belief = prior == null ? null : filter.start(prior);
    }

    /** Before a scan that has changed the sensors' corrections. */
    void realign(Alignment before, Alignment next) {
        belief = belief == null ? null : Unlearning.of(belief, before, next, filter);
    }

    void follow(int index, Simulation.Moment moment, Scan scan, LongSupplier nanos) {
        Network network = method.isDistributed() ? moment.network() : Network.NONE;
        long began = nanos.getAsLong();
        belief = after(index == 0, scan, network);
        result.record(index, Figure.SECONDS_PER_SCAN, (nanos.getAsLong() - began) / 1e9);
        result.record(index, Figure.NUMBERS_SENT, belief == null ? 0 : filter.numbersSent());
        time = scan.time();
        if (belief != null) {
            score(index, moment.truth(), belief);
        }
    }

    /** Null while there is no track. */
    private @Nullable Belief after(boolean first, Scan scan, Network network) {
        if (belief != null) {
            Belief predicted = first ? belief : filter.predict(belief, scan.time() - time);
            Belief continued = delayed == null
                    ? filter.correct(predicted, scan, network).belief()
                    : delayed.correct(filter, predicted, scan, network);
            if (continued.isFinite()) {
                return continued;
            }
            result.recordBreakdown();
        }
        Belief begun = scan.detectionCount() == 0
                ? null
                : filter.initiate(scan, network).belief();
        return begun != null && begun.isFinite() ? begun : null;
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

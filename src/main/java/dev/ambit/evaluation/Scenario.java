package dev.ambit.evaluation;

import dev.ambit.math.Vec2;
import dev.ambit.model.Consensus;
import dev.ambit.model.TrackerConfig;

/**
 * A sensor network, and an object that passes through it.
 *
 * @param config the simulated sensors are as it says, and the filters know them so; its algorithm is not used
 * @param drawsPrior whether each run draws the prior's mean about the truth, with the prior's covariance
 * @param linkLoss the chance that a link is down for a scan
 */
public record Scenario(
        TrackerConfig config,
        Vec2 semiAxes,
        Course course,
        DetectionCounts counts,
        boolean drawsPrior,
        double linkLoss) {

    public Scenario withConfig(TrackerConfig config) {
        return new Scenario(config, semiAxes, course, counts, drawsPrior, linkLoss);
    }

    public Scenario withCourse(Course course) {
        return new Scenario(config, semiAxes, course, counts, drawsPrior, linkLoss);
    }

    public Scenario withCounts(DetectionCounts counts) {
        return new Scenario(config, semiAxes, course, counts, drawsPrior, linkLoss);
    }

    public Scenario withLinkLoss(double linkLoss) {
        return new Scenario(config, semiAxes, course, counts, drawsPrior, linkLoss);
    }

    /** With Poisson counts of mean λ. */
    public Scenario withRate(double rate) {
        return withCounts(new DetectionCounts.Poisson(rate));
    }

    /** With L rounds of exchange. */
    public Scenario withIterations(int iterations) {
        return withConfig(config.toBuilder()
                .consensus(new Consensus(iterations, config.consensus().weight()))
                .build());
    }

    public int scans() {
        return Math.toIntExact(course.scans());
    }
}

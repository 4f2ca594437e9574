package dev.ambit.evaluation;

import dev.ambit.math.Vec2;
import dev.ambit.model.Consensus;
import dev.ambit.model.Node;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.Calibration;
import java.util.List;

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
        double linkLoss,
        SensorErrors sensorErrors) {

    /** With exact poses and clocks. */
    public Scenario(
            TrackerConfig config,
            Vec2 semiAxes,
            Course course,
            DetectionCounts counts,
            boolean drawsPrior,
            double linkLoss) {
        this(config, semiAxes, course, counts, drawsPrior, linkLoss, SensorErrors.NONE);
    }

    public Scenario withConfig(TrackerConfig config) {
        return new Scenario(config, semiAxes, course, counts, drawsPrior, linkLoss, sensorErrors);
    }

    public Scenario withCourse(Course course) {
        return new Scenario(config, semiAxes, course, counts, drawsPrior, linkLoss, sensorErrors);
    }

    public Scenario withCounts(DetectionCounts counts) {
        return new Scenario(config, semiAxes, course, counts, drawsPrior, linkLoss, sensorErrors);
    }

    public Scenario withLinkLoss(double linkLoss) {
        return new Scenario(config, semiAxes, course, counts, drawsPrior, linkLoss, sensorErrors);
    }

    public Scenario withSensorErrors(SensorErrors sensorErrors) {
        return new Scenario(config, semiAxes, course, counts, drawsPrior, linkLoss, sensorErrors);
    }

    /** With {@code align} on every sensor but the exact ones, or on none. */
    public Scenario withAlignment(boolean align) {
        List<Node> nodes = config.nodes().stream()
                .map(node -> node.withCalibration(new Calibration(
                        node.calibration().timeOffset(),
                        align && node.isSensor() && !sensorErrors.exact().contains(node.id()))))
                .toList();
        return withConfig(config.toBuilder().nodes(nodes).build());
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

package dev.ambit.tracking.association;

import dev.ambit.model.Estimate;

/**
 * A track at the time of a scan, before its detections.
 *
 * @param rate how many detections it gives when it is seen
 * @param expected how many the sensors in this scan should give it; 0 if it is in the view of none
 * @param score the log odds that it is an object
 * @param fresh whether it had detections when it was last looked for
 * @param hits in how many scans it has had detections
 * @param doubled for how many scans it has looked like a part of an older track
 */
public record Prediction(
        Estimate estimate,
        double rate,
        double expected,
        double score,
        boolean confirmed,
        boolean fresh,
        int hits,
        int doubled) {
    /** The log likelihood of no detections. */
    double miss() {
        return Counts.miss(expected);
    }

    /** The standard deviation of its position, in the worst direction. */
    public double doubt() {
        return Math.sqrt(estimate.kinematics().covariance().block2().largerEigenvalue());
    }
}

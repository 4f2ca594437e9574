package dev.ambit.evaluation;

/** How many detections a sensor makes in a scan in which it sees the object. */
public sealed interface DetectionCounts {
    double mean();

    /** Poisson with mean λ. */
    record Poisson(double mean) implements DetectionCounts {}

    /** The same number every time. */
    record Exactly(int count) implements DetectionCounts {
        @Override
        public double mean() {
            return count;
        }
    }
}

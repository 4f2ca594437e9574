package dev.ambit.evaluation;

/** How many detections a sensor makes in a scan in which it sees the object. */
public sealed interface Counts {
    double mean();

    /** Poisson with mean λ. */
    record Poisson(double mean) implements Counts {}

    /** The same number every time. */
    record Exactly(int count) implements Counts {
        @Override
        public double mean() {
            return count;
        }
    }
}

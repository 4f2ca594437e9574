package dev.ambit.model;

import java.util.List;

/** All that the sensors saw at one time: at most one observation for each node, in the order of the nodes. */
public record Scan(double time, List<Observation> observations) {
    public Scan {
        observations = List.copyOf(observations);
    }

    public int detectionCount() {
        int count = 0;
        for (Observation observation : observations) {
            count += observation.detections().size();
        }
        return count;
    }

    /** The most detections from any one sensor: how far the sequential index i runs. */
    public int largestCount() {
        int largest = 0;
        for (Observation observation : observations) {
            largest = Math.max(largest, observation.detections().size());
        }
        return largest;
    }
}

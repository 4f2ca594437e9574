package dev.ambit.model;

import java.util.List;

/** Batches of one time, as they were posted. */
public record Report(double time, List<Batch> batches) {
    public Report {
        time += 0.0; // Makes −0 the same time as 0.
        batches = List.copyOf(batches);
    }

    public int detectionCount() {
        int count = 0;
        for (Batch batch : batches) {
            count += batch.size();
        }
        return count;
    }
}

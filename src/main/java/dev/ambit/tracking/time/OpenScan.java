package dev.ambit.tracking.time;

import dev.ambit.model.Batch;
import java.util.List;

/**
 * Batches of one time that wait for the other sensors.
 *
 * @param deadline when the scan closes anyway, on the wall clock
 */
public record OpenScan(double time, double deadline, List<Batch> batches) {
    public OpenScan {
        batches = List.copyOf(batches);
    }
}

package dev.ambit.tracking.intake;

import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.sensing.Cleaning;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Setup;

/**
 * A checked raw batch, with all that its cleaning depends on.
 *
 * @param time the batch's, on the tracker's clock
 */
public record CleaningJob(double time, Batch batch, Setup setup, SensorMemory memory) {
    /** Cleaning a point takes about this share of the time that a filter takes for a detection. */
    private static final double WORK_A_POINT = 0.1;

    /** In the unit of {@link dev.ambit.tracking.Parallel}. */
    static long work(Batch batch) {
        return (long) (WORK_A_POINT * batch.size());
    }

    Cleaning run() {
        Node node = setup.config().nodes().get(setup.indexOf(batch.node()));
        return new Cleaning(time, batch, Receipt.digest(batch), node, memory, setup.config());
    }

    /** By identity, since to compare their contents would take about as long as to clean. */
    @SuppressWarnings("ReferenceEquality")
    boolean isSameAs(CleaningJob other) {
        return time == other.time && batch == other.batch && setup == other.setup && memory == other.memory;
    }
}

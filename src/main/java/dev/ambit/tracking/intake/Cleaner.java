package dev.ambit.tracking.intake;

import dev.ambit.sensing.Cleaning;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.tracking.Parallel;
import dev.ambit.tracking.Setup;
import java.util.List;

/** Decides where and when raw batches are cleaned, which never changes the result. */
public interface Cleaner {
    /** When they are needed, each on a core of its own. */
    Cleaner ON_DEMAND = jobs -> Parallel.map(
            jobs.size(),
            jobs.stream().mapToLong(job -> CleaningJob.work(job.batch())).sum(),
            k -> jobs.get(k).run());

    /** The results of jobs that are each of another sensor, in their order. */
    List<Cleaning> clean(List<CleaningJob> jobs);

    /** Hears what the sensors remember after the batches that it last cleaned, before those are tracked. */
    default void learnt(Setup setup, List<SensorMemory> memories) {}
}

package dev.ambit.tracking;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The one rule for when a scan's work is spread over the cores. Results keep their order, so they never depend on it. */
public final class Parallel {
    /** In detections that a filter takes in: less is done sooner than it is handed over. */
    private static final long WORTH_IT = 2000;

    private Parallel() {}

    public static boolean isWorthIt(long work) {
        return work >= WORTH_IT;
    }

    /** The results of jobs that do not depend on each other. */
    public static <T> List<T> map(int count, long work, IntFunction<T> job) {
        IntStream indices = IntStream.range(0, count);
        return (count > 1 && isWorthIt(work) ? indices.parallel() : indices)
                .mapToObj(job)
                .toList();
    }
}

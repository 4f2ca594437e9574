package dev.ambit.evaluation;

import java.util.concurrent.Executor;
import java.util.function.LongSupplier;

/**
 * What a study takes from whoever runs it. None of it changes any figure but the time.
 *
 * @param executor takes one task for each run
 * @param parallelism how many runs may be under way at once
 * @param nanos the clock that times the filters
 * @param afterStep called on the run's thread each time a method has taken a scan; it may pause, or throw to end the
 *     study
 */
public record Bench(Executor executor, int parallelism, LongSupplier nanos, Runnable afterStep) {
    /** On the caller's thread. */
    public static Bench serial(LongSupplier nanos) {
        return new Bench(Runnable::run, 1, nanos, () -> {});
    }
}

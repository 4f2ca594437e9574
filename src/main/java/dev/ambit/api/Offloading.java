package dev.ambit.api;

import java.util.concurrent.Callable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Keeps long parsing and writing off the event loops, and spares short work the change of thread. */
public final class Offloading {
    /** About a fifth of a millisecond's worth of JSON. */
    private static final long MOST_INLINE_BYTES = 32 << 10;

    private Offloading() {}

    public static <T> Mono<T> on(long bytes, Callable<T> work) {
        return bytes <= MOST_INLINE_BYTES ? Mono.fromCallable(work) : aside(work);
    }

    /**
     * Does the work on a thread that may block. A failure travels as a value, since Reactor would log it as lost if
     * the client has left meanwhile.
     */
    public static <T> Mono<T> aside(Callable<T> work) {
        return Mono.fromCallable(() -> outcome(work))
                .subscribeOn(Schedulers.boundedElastic())
                .flatMap(outcome -> outcome);
    }

    private static <T> Mono<T> outcome(Callable<T> work) {
        try {
            return Mono.just(work.call());
        } catch (Exception e) {
            return Mono.error(e);
        }
    }
}

package dev.ambit.api.recordings;

import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.time.Duration;
import java.util.List;
import reactor.util.retry.Retry;

/** How an upload waits out a passing refusal: for about half a minute, which outlasts a fail-over. */
final class RetryPolicy {
    /** To read and sort a file again costs more than to wait for room in a queue. */
    static final Retry FOR_ROOM = with(List.of(Reason.OVERLOADED));

    /** Once a part of a file is in, the rest is worth waiting for through an outage too. */
    static final Retry FOR_SERVICE = with(List.of(Reason.OVERLOADED, Reason.UNAVAILABLE));

    private RetryPolicy() {}

    private static Retry with(List<Reason> reasons) {
        return Retry.backoff(18, Duration.ofMillis(100))
                .maxBackoff(Duration.ofSeconds(2))
                .filter(error -> error instanceof Refusal refusal && reasons.contains(refusal.reason()))
                .onRetryExhaustedThrow((retry, signal) -> signal.failure());
    }
}

package dev.ambit.api.security;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/** A token bucket for each caller, which holds one second's worth. So a refused caller never waits longer than that. */
final class RequestRate {
    /** Beyond these the quietest are forgotten, which merely refills their buckets. */
    private static final int MOST_CALLERS = 20_000;

    /** Bucket4j counts one a nanosecond at most. */
    private static final int HIGHEST = 1_000_000_000;

    private final int perSecond;
    private final LoadingCache<String, Bucket> buckets;

    /** @param requestRate the requests a second that one caller may make of one replica */
    @ConfigurationProperties("ambit.limits")
    record Limit(@DefaultValue("100000") int requestRate) {
        Limit {
            if (requestRate < 1 || requestRate > HIGHEST) {
                throw new IllegalArgumentException(
                        "ambit.limits.request-rate must be from 1 to " + HIGHEST + ", not " + requestRate);
            }
        }
    }

    RequestRate(Limit limit) {
        perSecond = limit.requestRate();
        buckets = Caffeine.newBuilder()
                .maximumSize(MOST_CALLERS)
                .build(caller -> Bucket.builder()
                        .withNanosecondPrecision()
                        .addLimit(bucket -> bucket.capacity(limit.requestRate())
                                .refillGreedy(limit.requestRate(), Duration.ofSeconds(1)))
                        .build());
    }

    void count(String caller) {
        if (!buckets.get(caller).tryConsume(1)) {
            throw new Refusal(
                    Reason.OVERLOADED,
                    "A caller may make " + perSecond
                            + " requests a second. Slow down, or raise ambit.limits.request-rate.");
        }
    }
}

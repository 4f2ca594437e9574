package dev.ambit.storage;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * How much of each tracker's history is kept. An update expires when it passes either bound.
 *
 * @param maxAge since it was stored
 */
@ConfigurationProperties("ambit.history")
public record Retention(
        @DefaultValue("7d") @DurationUnit(ChronoUnit.SECONDS)
        Duration maxAge,

        @DefaultValue("1000000") long maxUpdates) {
    public Retention {
        if (maxAge.isNegative() || maxAge.isZero() || maxUpdates < 1) {
            throw new IllegalArgumentException("ambit.history.max-age and max-updates must be positive.");
        }
    }

    /** Updates that were stored before this instant have expired. */
    long earliest() {
        return System.currentTimeMillis() - maxAge.toMillis();
    }
}

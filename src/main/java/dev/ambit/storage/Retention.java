package dev.ambit.storage;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * How much of each tracker's history is kept. An update expires when it passes either bound.
 *
 * @param maxAge since it was stored
 * @param eventMaxAge for events, and so for counts, whatever the bounds of updates
 * @param pointMaxAge for the thinned points of an update, which never outlive it
 * @param pointMaxSize of those points
 */
@ConfigurationProperties("ambit.history")
public record Retention(
        @DefaultValue("7d") @DurationUnit(ChronoUnit.SECONDS)
        Duration maxAge,

        @DefaultValue("1000000") long maxUpdates,

        @DefaultValue("400d") @DurationUnit(ChronoUnit.SECONDS)
        Duration eventMaxAge,

        @DefaultValue("1d") @DurationUnit(ChronoUnit.SECONDS)
        Duration pointMaxAge,

        @DefaultValue("128MB") DataSize pointMaxSize) {
    public Retention {
        if (maxAge.isNegative() || maxAge.isZero() || maxUpdates < 1) {
            throw new IllegalArgumentException("ambit.history.max-age and max-updates must be positive.");
        }
        if (eventMaxAge.isNegative() || pointMaxAge.isNegative() || pointMaxSize.isNegative()) {
            throw new IllegalArgumentException(
                    "ambit.history.event-max-age, point-max-age and point-max-size may not be negative.");
        }
    }

    /** Updates that were stored before this instant have expired. */
    long earliest() {
        return System.currentTimeMillis() - maxAge.toMillis();
    }

    long earliestEvent() {
        return System.currentTimeMillis() - eventMaxAge.toMillis();
    }

    long earliestPoint() {
        return Math.max(earliest(), System.currentTimeMillis() - pointMaxAge.toMillis());
    }
}

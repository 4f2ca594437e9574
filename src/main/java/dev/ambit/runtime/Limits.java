package dev.ambit.runtime;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * What the service refuses to go beyond.
 *
 * @param trackers in the whole cluster
 * @param nodes in one tracker
 * @param iterations of consensus
 * @param detections in one scan
 * @param beliefs that a distributed tracker of many objects may come to hold: {@code maxTracks} times its nodes
 * @param edges of the area and the masks that one detection may have to be tested against
 * @param work for one scan, as {@link WorkEstimate} counts it
 * @param subscribers on one replica
 * @param subscriberLag how many updates a subscriber may fall behind
 * @param queueLength the requests that wait for one tracker, on one replica
 * @param queueSize the memory of those requests; all trackers together may have twice this. A sixteenth of the heap unless set
 * @param memory for the trackers that are loaded, past which the least recently used leave. Two fifths of the heap unless set
 * @param idleTime after which a tracker leaves memory
 */
@ConfigurationProperties("ambit.limits")
public record Limits(
        @DefaultValue("100000") long trackers,
        @DefaultValue("2000") int nodes,
        @DefaultValue("1000") int iterations,
        @DefaultValue("2000000") int detections,
        @DefaultValue("100000") long beliefs,
        @DefaultValue("10000") long edges,
        @DefaultValue("200000000") long work,
        @DefaultValue("10000") int subscribers,
        @DefaultValue("1000") int subscriberLag,
        @DefaultValue("2048") int queueLength,
        @Nullable DataSize queueSize,
        @Nullable DataSize memory,

        @DefaultValue("5m") @DurationUnit(ChronoUnit.SECONDS)
        Duration idleTime) {
    public Limits {
        if (LongStream.of(
                        trackers,
                        nodes,
                        iterations,
                        detections,
                        beliefs,
                        edges,
                        work,
                        subscribers,
                        subscriberLag,
                        queueLength)
                .anyMatch(limit -> limit < 1)) {
            throw new IllegalArgumentException("Each count under ambit.limits must be at least 1.");
        }
    }

    long queueBytes() {
        return queueSize == null ? Runtime.getRuntime().maxMemory() / 16 : queueSize.toBytes();
    }

    public long memoryBytes() {
        return memory == null ? Runtime.getRuntime().maxMemory() * 2 / 5 : memory.toBytes();
    }
}

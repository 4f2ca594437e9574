package dev.ambit.api.body;

import dev.ambit.formats.io.ReadLimits;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * Bounds on request bodies. Each size holds both as sent and after gzip.
 *
 * @param bodySize of a scan or a batch
 * @param documentSize of any other JSON, such as a configuration
 * @param recordingSize of an uploaded file
 * @param bodiesInFlight the heap that all bodies may take together, parsed forms included; a third of it by default
 * @param bodyTimeout the longest pause in the middle of a body
 * @param detections in one scan
 */
@ConfigurationProperties("ambit.limits")
public record BodyLimits(
        @DefaultValue("100MB") DataSize bodySize,
        @DefaultValue("8MB") DataSize documentSize,
        @DefaultValue("1GB") DataSize recordingSize,
        @Nullable DataSize bodiesInFlight,
        @DefaultValue("1m") Duration bodyTimeout,
        @DefaultValue("2000000") int detections) {
    /** A frame in a file may be as large as a batch by itself. */
    public ReadLimits forFiles() {
        return new ReadLimits(detections, bodySize.toBytes(), recordingSize.toBytes());
    }
}

package dev.ambit.runtime;

import dev.ambit.model.Refusal;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.PointCounts;
import dev.ambit.tracking.NodeActivity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tracker's configuration and how it is doing.
 *
 * @param tag changes with the configuration, and differs between trackers that have had the same id
 * @param time the newest scan's, unless there has been none since the last reset
 * @param openScans how many scans wait for sensors
 * @param droppedTracks how many tracks the newest scan dropped to stay within {@code maxTracks}
 */
public record TrackerView(
        String id,
        TrackerConfig config,
        String tag,
        long sequence,
        @Nullable Double time,
        int tracks,
        int tentativeTracks,
        int droppedTracks,
        int openScans,
        List<NodeView> nodes,
        List<String> warnings) {
    /** One node: what has been heard from it, and how many of its batches were refused, by reason, and what became of the points of its last raw one. */
    public record NodeView(
            String id,
            NodeActivity activity,
            Map<Refusal.Reason, Long> refusals,
            @Nullable PointCounts points) {}
}

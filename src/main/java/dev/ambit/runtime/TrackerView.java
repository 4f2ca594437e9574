package dev.ambit.runtime;

import dev.ambit.model.Refusal;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.PointCounts;
import dev.ambit.tracking.NodeActivity;
import dev.ambit.tracking.alignment.NodeAlignment;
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
    /**
     * One node, and what has been heard from it.
     *
     * @param refusals how many of its batches were refused, by reason
     * @param points what became of those of its last raw batch
     * @param alignment once it has shared something with another sensor
     */
    public record NodeView(
            String id,
            NodeActivity activity,
            Map<Refusal.Reason, Long> refusals,
            @Nullable PointCounts points,
            @Nullable NodeAlignment alignment) {}
}

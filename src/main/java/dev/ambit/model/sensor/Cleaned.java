package dev.ambit.model.sensor;

import org.jspecify.annotations.Nullable;

/**
 * Says that a batch's detections are the foreground of a raw one, in the world frame. Only a tracker makes these.
 *
 * @param digest of the raw batch, by which a repeat is known
 */
public record Cleaned(long digest, Marks marks, @Nullable Sight sight, PointCounts counts) {}

package dev.ambit.model.sensor;

/**
 * What became of a raw batch's points. Those that are none of the three were no returns, or came from the sensor's own
 * carrier.
 *
 * @param tilt the angle between the ground and the world's plane, or 0 if no ground was found
 */
public record PointCounts(int received, int ground, int background, int foreground, double tilt) {}

package dev.ambit.tracking.alignment;

import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;

/**
 * The pose and clock that a sensor should have. For one that moves, position and heading are what must be added to those
 * of its batches.
 *
 * @param covariance of x, y, heading and time offset; zero for a sensor against which the others are measured
 * @param applied whether the tracker is correcting the sensor
 */
public record NodeAlignment(Vec2 position, double heading, double timeOffset, Symmetric covariance, boolean applied) {}

package dev.ambit.evaluation.scene;

import dev.ambit.math.Vec2;

/**
 * Where an object truly was at one time.
 *
 * @param kind its class, such as {@code car} or {@code ship}; may be empty
 * @param detected whether any sensor had a detection of it
 */
public record TrueObject(
        double time, String id, Vec2 centre, double orientation, Vec2 semiAxes, String kind, boolean detected) {}

package dev.ambit.model;

import dev.ambit.math.Vec2;
import org.jspecify.annotations.Nullable;

/** What is known of an object before its first detections. Sizes left out come from those detections. */
public record StartHints(@Nullable Vec2 semiAxes, @Nullable Vec2 semiAxesVariance, double maxSpeed) {
    public static final StartHints DEFAULT = new StartHints(null, null, 40);
}

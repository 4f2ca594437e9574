package dev.ambit.model.counting;

import dev.ambit.math.Vec2;

/**
 * A segment that objects cross. Its left and right are those of someone who looks from {@code from} to {@code to}.
 *
 * @param id any text, so it must be escaped wherever it is shown
 */
public record CountingLine(String id, Vec2 from, Vec2 to) {}

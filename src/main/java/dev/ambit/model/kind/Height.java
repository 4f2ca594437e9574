package dev.ambit.model.kind;

/**
 * How far an object reaches down and up, in the world's z.
 *
 * @param variance of {@code top}
 */
public record Height(double bottom, double top, double variance) {}

package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * How large one object may be, as semi-axes with the longer first.
 *
 * @param usual up to this size it may have any gaps
 * @param largest beyond this size it must be all of a piece
 * @param course the direction in which it moves, if it clearly does
 */
record Allowance(Vec2 usual, Vec2 largest, @Nullable Vec2 course) {}

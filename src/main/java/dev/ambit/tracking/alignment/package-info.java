/**
 * Finds the errors of sensors' poses and clocks, as docs/alignment.md derives it. Each sensor's points become
 * {@link dev.ambit.tracking.alignment.landmarks.Landmarks} by themselves, each pair that shares some has an
 * {@link dev.ambit.tracking.alignment.Overlap} with its own estimate, and the pairs are chained to the reference.
 * The estimate never reads a track, since tracks are doubled or smeared just when alignment is needed.
 */
@NullMarked
package dev.ambit.tracking.alignment;

import org.jspecify.annotations.NullMarked;

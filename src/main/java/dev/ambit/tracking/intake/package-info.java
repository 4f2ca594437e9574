/** How raw batches reach {@link dev.ambit.sensing}: side by side, and where they are known in time, ahead of their turn. */
@NullMarked
package dev.ambit.tracking.intake;

import org.jspecify.annotations.NullMarked;

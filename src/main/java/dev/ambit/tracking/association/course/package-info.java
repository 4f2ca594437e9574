/** How a track may have moved since it was last seen, and what the tracks round it say of its motion and direction. */
@NullMarked
package dev.ambit.tracking.association.course;

import org.jspecify.annotations.NullMarked;

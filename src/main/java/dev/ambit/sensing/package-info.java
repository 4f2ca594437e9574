/** From one sensor's raw batch to its foreground and its sight. {@link dev.ambit.sensing.Cleaning} is the way in. */
@NullMarked
package dev.ambit.sensing;

import org.jspecify.annotations.NullMarked;

/** How {@code fit} takes in returns from the sides that face a sensor. */
@NullMarked
package dev.ambit.filter.fit.outline;

import org.jspecify.annotations.NullMarked;

/** How {@code fit} takes in returns from anywhere on an object. */
@NullMarked
package dev.ambit.filter.fit.surface;

import org.jspecify.annotations.NullMarked;

/** Zones and lines, and what tracks do at them. */
@NullMarked
package dev.ambit.model.counting;

import org.jspecify.annotations.NullMarked;

/** From tracks to events at zones and lines, and from events to counts. */
@NullMarked
package dev.ambit.tracking.events;

import org.jspecify.annotations.NullMarked;

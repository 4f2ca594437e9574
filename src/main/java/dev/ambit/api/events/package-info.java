/** The routes for events and counts. */
@NullMarked
package dev.ambit.api.events;

import org.jspecify.annotations.NullMarked;

/** Simulated scenes that play into ordinary trackers, so that a new user has something to watch. */
@NullMarked
package dev.ambit.api.demo;

import org.jspecify.annotations.NullMarked;

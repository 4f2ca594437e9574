/** The route that gives smoothed paths. */
@NullMarked
package dev.ambit.api.trajectories;

import org.jspecify.annotations.NullMarked;

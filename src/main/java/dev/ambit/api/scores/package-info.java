/** The route that compares a tracker's history with a table of the truth. */
@NullMarked
package dev.ambit.api.scores;

import org.jspecify.annotations.NullMarked;

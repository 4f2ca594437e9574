/** Simulated scenarios, the measures of an estimate against the truth, and Monte Carlo studies that join the two. */
@NullMarked
package dev.ambit.evaluation;

import org.jspecify.annotations.NullMarked;

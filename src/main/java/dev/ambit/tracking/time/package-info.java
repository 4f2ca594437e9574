/** The order of scans: those that wait for sensors, repeats, and late batches with their replay. */
@NullMarked
package dev.ambit.tracking.time;

import org.jspecify.annotations.NullMarked;

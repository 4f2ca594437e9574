/** Each object's whole path, made from a tracker's updates and smoothed with hindsight. */
@NullMarked
package dev.ambit.tracking.trajectory;

import org.jspecify.annotations.NullMarked;

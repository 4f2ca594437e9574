/** This replica's subscriptions to trackers. */
@NullMarked
package dev.ambit.runtime.stream;

import org.jspecify.annotations.NullMarked;

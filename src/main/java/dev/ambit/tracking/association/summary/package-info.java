/** Summaries of detections that can be joined without going back to the detections. */
@NullMarked
package dev.ambit.tracking.association.summary;

import org.jspecify.annotations.NullMarked;

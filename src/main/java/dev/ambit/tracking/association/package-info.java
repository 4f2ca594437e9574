/**
 * Which detections of a scan belong to which track, and which look like new objects. {@link
 * dev.ambit.tracking.association.Association} is the way in; it serves the tracker and is not meant for other callers.
 */
@NullMarked
package dev.ambit.tracking.association;

import org.jspecify.annotations.NullMarked;

/** A file of detections, read into whole scans in the order of time. */
@NullMarked
package dev.ambit.formats.recording;

import org.jspecify.annotations.NullMarked;

/**
 * One tracker as a pure state machine: assembling scans, late data, association and track life. {@link
 * dev.ambit.tracking.Tracker} is the way in.
 */
@NullMarked
package dev.ambit.tracking;

import org.jspecify.annotations.NullMarked;

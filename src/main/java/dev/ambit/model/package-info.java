/** What a tracker is told and what it says: its configuration, sensors, detections, motion models and estimates. */
@NullMarked
package dev.ambit.model;

import org.jspecify.annotations.NullMarked;

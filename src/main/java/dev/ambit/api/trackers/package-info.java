/** The routes of trackers, their scans and their updates, and trackers that the settings declare. */
@NullMarked
package dev.ambit.api.trackers;

import org.jspecify.annotations.NullMarked;

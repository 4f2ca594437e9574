/** A run of updates as a file: NDJSON, CSV, or MCAP for Foxglove. */
@NullMarked
package dev.ambit.formats.export;

import org.jspecify.annotations.NullMarked;

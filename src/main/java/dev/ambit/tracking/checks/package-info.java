/** What a configuration or a report must satisfy, whatever the tracker's state. */
@NullMarked
package dev.ambit.tracking.checks;

import org.jspecify.annotations.NullMarked;

/** What a tracker expects before it sees a scan: its kinds of object, its area, and each sensor's clutter. */
@NullMarked
package dev.ambit.tracking.association.prior;

import org.jspecify.annotations.NullMarked;

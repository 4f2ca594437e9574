/** What adds up about one track over its scans: whether it exists, what it is, whether it has moved and how tall it is. */
@NullMarked
package dev.ambit.tracking.evidence;

import org.jspecify.annotations.NullMarked;

/** {@code relay}, the distributed form of {@code fit}, in which nodes pass on the detections themselves. */
@NullMarked
package dev.ambit.filter.relay;

import org.jspecify.annotations.NullMarked;

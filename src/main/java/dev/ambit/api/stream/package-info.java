/** A tracker's updates over WebSocket. */
@NullMarked
package dev.ambit.api.stream;

import org.jspecify.annotations.NullMarked;

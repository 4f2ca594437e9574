/**
 * Small immutable vectors and symmetric matrices: fixed-size ones for the per-detection path, and general ones for the
 * per-scan path.
 */
@NullMarked
package dev.ambit.math;

import org.jspecify.annotations.NullMarked;

/**
 * {@code fit}, which takes a whole scan at once under the likelihood of each sensor's returns, and {@code relay}, its
 * distributed form. The method is derived in {@code docs/fit.md}.
 */
@NullMarked
package dev.ambit.filter.fit;

import org.jspecify.annotations.NullMarked;

/** {@code fit}, which takes a whole scan at once under the likelihood of each sensor's returns: see {@code docs/fit.md}. */
@NullMarked
package dev.ambit.filter.fit;

import org.jspecify.annotations.NullMarked;

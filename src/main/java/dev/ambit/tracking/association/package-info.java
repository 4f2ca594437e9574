/** Many objects under one probabilistic model: the search for the best explanation of each scan. The model is derived in {@code docs/many-objects.md}. */
@NullMarked
package dev.ambit.tracking.association;

import org.jspecify.annotations.NullMarked;

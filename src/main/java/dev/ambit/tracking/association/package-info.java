/** Many objects under one probabilistic model: the search for the best explanation of each scan. The model is derived in {@code docs/association.md}. */
@NullMarked
package dev.ambit.tracking.association;

import org.jspecify.annotations.NullMarked;

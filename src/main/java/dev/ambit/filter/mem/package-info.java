/** The paper's three filters, on the multiplicative error model. Numbers in brackets are its equations: Li, Liang, Xu and Ma, arXiv 2111.02098. */
@NullMarked
package dev.ambit.filter.mem;

import org.jspecify.annotations.NullMarked;

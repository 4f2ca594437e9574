/**
 * Estimating one object: the terms of the multiplicative error model, and a class for each algorithm. Numbers in
 * brackets are equations of Li, Liang, Xu and Ma, arXiv 2111.02098.
 */
@NullMarked
package dev.ambit.filter;

import org.jspecify.annotations.NullMarked;

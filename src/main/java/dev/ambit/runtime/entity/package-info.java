/** The one writer of each tracker: from a request to a stored change and its reply. */
@NullMarked
package dev.ambit.runtime.entity;

import org.jspecify.annotations.NullMarked;

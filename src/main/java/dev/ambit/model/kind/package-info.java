/** The kinds of object that a tracker looks for, and what it makes of each track. */
@NullMarked
package dev.ambit.model.kind;

import org.jspecify.annotations.NullMarked;

/** The commands of the jar, which start no server. */
@NullMarked
package dev.ambit.cli;

import org.jspecify.annotations.NullMarked;

/** Estimating one object: what every filter takes and gives. Each family of algorithms has a package below. */
@NullMarked
package dev.ambit.filter;

import org.jspecify.annotations.NullMarked;

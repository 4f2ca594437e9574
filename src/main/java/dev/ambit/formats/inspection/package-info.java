/** What a recording holds, and a configuration with which to start tracking it. */
@NullMarked
package dev.ambit.formats.inspection;

import org.jspecify.annotations.NullMarked;

/** Request bodies, within their limits on memory and disk. */
@NullMarked
package dev.ambit.api.body;

import org.jspecify.annotations.NullMarked;

/** The route that plays an uploaded file into a tracker. */
@NullMarked
package dev.ambit.api.recordings;

import org.jspecify.annotations.NullMarked;

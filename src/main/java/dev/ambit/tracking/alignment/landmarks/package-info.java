/** What one sensor sees by itself that another may see too: objects on steady courses, and straight walls. */
@NullMarked
package dev.ambit.tracking.alignment.landmarks;

import org.jspecify.annotations.NullMarked;

/** Sensors that send more than clean points in the plane: what they are, what they send, and what cleaning leaves of it. */
@NullMarked
package dev.ambit.model.sensor;

import org.jspecify.annotations.NullMarked;

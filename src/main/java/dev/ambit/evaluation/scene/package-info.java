/** Scenes of many objects: a simulated harbour, and the scores that compare a tracker's updates with the truth. */
@NullMarked
package dev.ambit.evaluation.scene;

import org.jspecify.annotations.NullMarked;

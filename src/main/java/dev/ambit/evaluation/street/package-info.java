/**
 * A simulated junction, seen by lidars whose rays are cast at its ground, its scenery and its traffic. Start at {@link
 * dev.ambit.evaluation.street.Crossroads}.
 */
@NullMarked
package dev.ambit.evaluation.street;

import org.jspecify.annotations.NullMarked;

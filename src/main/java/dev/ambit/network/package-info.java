/** The simulated sensor network: who hears whom, and rounds of averaging over those links. */
@NullMarked
package dev.ambit.network;

import org.jspecify.annotations.NullMarked;

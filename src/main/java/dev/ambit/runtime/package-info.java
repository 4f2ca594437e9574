/** Hosting trackers: one writer for each, sharding over replicas, and subscriptions. */
@NullMarked
package dev.ambit.runtime;

import org.jspecify.annotations.NullMarked;

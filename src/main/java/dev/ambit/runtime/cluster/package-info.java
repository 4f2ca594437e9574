/** How replicas find each other, and the messages between them. */
@NullMarked
package dev.ambit.runtime.cluster;

import org.jspecify.annotations.NullMarked;

/** The versioned binary forms that are stored and sent between replicas. */
@NullMarked
package dev.ambit.storage.codec;

import org.jspecify.annotations.NullMarked;

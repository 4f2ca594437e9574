/** The journal, snapshots and history on SQLite or PostgreSQL, and the binary forms in which they are stored. */
@NullMarked
package dev.ambit.storage;

import org.jspecify.annotations.NullMarked;

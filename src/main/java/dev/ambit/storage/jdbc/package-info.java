/** Connections to SQLite and PostgreSQL, and what differs between the two. */
@NullMarked
package dev.ambit.storage.jdbc;

import org.jspecify.annotations.NullMarked;

/** Tables as people and programs save them, and updates as CSV. */
@NullMarked
package dev.ambit.formats.table;

import org.jspecify.annotations.NullMarked;

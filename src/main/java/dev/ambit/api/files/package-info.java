/** Files in and out: tables as people save them, recordings of scans, and updates as CSV. */
@NullMarked
package dev.ambit.api.files;

import org.jspecify.annotations.NullMarked;

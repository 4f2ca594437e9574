/** Files of any size and of unknown origin, read in bounded memory: archives, compression and sorting on disk. */
@NullMarked
package dev.ambit.formats.io;

import org.jspecify.annotations.NullMarked;

/** The JSON forms of configurations, scans and updates. Readers check form; the core checks meaning. */
@NullMarked
package dev.ambit.formats.json;

import org.jspecify.annotations.NullMarked;

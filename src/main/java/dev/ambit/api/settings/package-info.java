/** The settings as they were written, where Spring's relaxed names would confuse or overlook them. */
@NullMarked
package dev.ambit.api.settings;

import org.jspecify.annotations.NullMarked;

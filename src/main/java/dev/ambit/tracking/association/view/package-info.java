/** What each sensor could see in a scan, and so what it should have shown of an object. */
@NullMarked
package dev.ambit.tracking.association.view;

import org.jspecify.annotations.NullMarked;

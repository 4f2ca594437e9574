/** The routes of Monte Carlo studies, and the threads that run them beside live tracking. */
@NullMarked
package dev.ambit.api.studies;

import org.jspecify.annotations.NullMarked;

/**
 * Who may do what. {@link Listening} checks the settings and chooses the address at start-up, and {@link Gate} stands
 * before every route.
 */
@NullMarked
package dev.ambit.api.security;

import org.jspecify.annotations.NullMarked;

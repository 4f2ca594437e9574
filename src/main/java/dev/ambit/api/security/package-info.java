/**
 * Who may do what. {@link ListenAddress} checks the settings and chooses the address at start-up, and {@link
 * SecurityFilter} stands before every route.
 */
@NullMarked
package dev.ambit.api.security;

import org.jspecify.annotations.NullMarked;

/** The HTTP and WebSocket face of the service: routes, request bodies, errors and their description. */
@NullMarked
package dev.ambit.api;

import org.jspecify.annotations.NullMarked;

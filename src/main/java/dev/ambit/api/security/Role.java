package dev.ambit.api.security;

import java.util.Locale;

/** Each role includes those before it. */
enum Role {
    READ,
    POST,
    ADMIN;

    boolean includes(Role other) {
        return compareTo(other) >= 0;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}

package dev.ambit.api.security;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * What stands under {@code ambit.security}, as {@link SettingsReader} gives it.
 *
 * @param open whether the service may face a network with no credentials; it never switches credentials off
 * @param keys by name
 * @param allowedOrigins the sites, besides the service's own, whose pages may call it
 * @param allowedHosts the names by which it may be called
 */
record SecuritySettings(
        @DefaultValue("false") boolean open,
        @DefaultValue Map<String, Key> keys,
        @Nullable Jwt jwt,
        @DefaultValue List<String> allowedOrigins,
        @DefaultValue List<String> allowedHosts) {

    static final String PREFIX = "ambit.security";

    boolean hasCredentials() {
        return !keys.isEmpty() || jwt != null;
    }

    /** Whether being on this machine is all that admits a caller. */
    boolean isLocal() {
        return !hasCredentials() && !open;
    }

    /** An API key. A list that is left out sets no limit. */
    record Key(
            @DefaultValue("") String secret,
            @DefaultValue("read") Role role,
            @Nullable List<String> trackers,
            @Nullable List<String> nodes) {
        Key {
            // A secret from a file often ends in a line break.
            secret = secret.strip();
        }

        @Override
        public String toString() {
            return "a key with the role " + role.label();
        }
    }

    /**
     * Which tokens to accept, and how to read them.
     *
     * @param issuer what {@code iss} must be; it also leads to the signing keys, if nothing else names them
     * @param publicKey the path of a PEM file
     * @param rolePrefix what comes before a role's name in the claim
     */
    record Jwt(
            @Nullable String issuer,
            @Nullable String jwkSetUri,
            @Nullable String publicKey,
            @DefaultValue("") String audience,
            @DefaultValue("roles") String rolesClaim,
            @DefaultValue("") String rolePrefix,
            @DefaultValue("trackers") String trackersClaim,
            @DefaultValue("nodes") String nodesClaim) {}
}

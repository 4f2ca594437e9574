package dev.ambit.api.security;

import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import reactor.core.publisher.Mono;

/** Finds the key or token in a request, and the caller to whom it belongs. No refusal repeats what was sent. */
final class Credentials {
    static final String API_KEY = "X-API-Key";

    private static final String BEARER = "Bearer ";

    /** A browser can set no header on a WebSocket but this one, and a URL would end up in logs. */
    private static final String SUBPROTOCOLS = "Sec-WebSocket-Protocol";

    private static final String BEARER_SUBPROTOCOL = "bearer.";

    private final Map<Fingerprint, Caller> keys = new HashMap<>();
    private final @Nullable Tokens tokens;

    Credentials(SecuritySettings settings) {
        settings.keys()
                .forEach((name, key) -> keys.put(
                        new Fingerprint(key.secret()),
                        new Caller("key " + name, key.role(), Scope.of(key.trackers()), Scope.of(key.nodes()), null)));
        tokens = settings.jwt() == null ? null : new Tokens(settings.jwt());
    }

    /** Gives a caller or fails; it is never empty. */
    Mono<Caller> identify(HttpHeaders headers) {
        String secret = presented(headers);
        if (secret == null) {
            return refuse("This route needs a key or token. Send it as 'Authorization: Bearer KEY'.");
        }
        var fingerprint = new Fingerprint(secret);
        Caller owner = keys.get(fingerprint);
        if (owner != null) {
            return Mono.just(owner);
        }
        return tokens != null && secret.contains(".")
                ? tokens.identify(secret, fingerprint)
                : refuse("The key is not known. Check that it is whole, and is meant for this service.");
    }

    /** {@code X-API-Key} comes first, since a proxy on the way may use {@code Authorization} for itself. */
    private static @Nullable String presented(HttpHeaders headers) {
        String key = headers.getFirst(API_KEY);
        if (key != null) {
            return key;
        }
        String authorization = headers.getFirst(HttpHeaders.AUTHORIZATION);
        if (authorization != null && authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return authorization.substring(BEARER.length()).strip();
        }
        for (String offer : headers.getValuesAsList(SUBPROTOCOLS)) {
            if (offer.startsWith(BEARER_SUBPROTOCOL)) {
                return decoded(offer.substring(BEARER_SUBPROTOCOL.length()));
            }
        }
        return null;
    }

    private static String decoded(String base64url) {
        try {
            return new String(Base64.getUrlDecoder().decode(base64url), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new Refusal(
                    Reason.UNAUTHENTICATED,
                    "The subprotocol cannot be read. After 'bearer.', give the key or token in base64url.");
        }
    }

    private static Mono<Caller> refuse(String detail) {
        return Mono.error(new Refusal(Reason.UNAUTHENTICATED, detail));
    }
}

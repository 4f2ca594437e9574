package dev.ambit.api.security;

import org.springframework.http.HttpHeaders;

/** The headers that tell a browser how little a reply may do. */
final class SecurityHeaders {
    private static final String POLICY = "Content-Security-Policy";
    private static final String DATA = "default-src 'none'; frame-ancestors 'none'";
    private static final String OWN_FILES =
            "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    private static final String LIVE_PAGE = OWN_FILES + "; require-trusted-types-for 'script'";
    private static final String SWAGGER_UI = OWN_FILES + "; style-src 'self' 'unsafe-inline'; img-src 'self' data:";

    private SecurityHeaders() {}

    static void apply(Permission need, HttpHeaders reply) {
        reply.set("X-Content-Type-Options", "nosniff");
        reply.set("Cross-Origin-Resource-Policy", "same-origin");
        if (need == Permission.Nothing.LIVE_PAGE || need == Permission.Nothing.SWAGGER_UI) {
            reply.set(POLICY, need == Permission.Nothing.LIVE_PAGE ? LIVE_PAGE : SWAGGER_UI);
            reply.set("X-Frame-Options", "DENY");
            reply.set("Referrer-Policy", "same-origin");
            reply.set("Cross-Origin-Opener-Policy", "same-origin");
        } else {
            reply.set(POLICY, DATA);
            reply.setCacheControl("no-store");
        }
    }
}

package dev.ambit.api.security;

import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.jwk.source.RateLimitReachedException;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.Resource;
import com.nimbusds.jose.util.ResourceRetriever;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.security.Key;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An issuer's JWK set: fetched when first needed, when five minutes old, and when a token names a new key. It blocks.
 */
final class PublishedKeys implements JWSKeySelector<SecurityContext> {
    private static final Logger LOG = LoggerFactory.getLogger(PublishedKeys.class);

    private static final int TIMEOUT_MILLIS = 3000;
    private static final int MOST_BYTES = 1 << 20;
    private static final ResourceRetriever HTTP =
            new DefaultResourceRetriever(TIMEOUT_MILLIS, TIMEOUT_MILLIS, MOST_BYTES);

    /** Two fetches at most in this time, or tokens with made-up key ids could flood the issuer. */
    private static final Duration FETCH_PERIOD = Duration.ofSeconds(5);

    /** How long the last set stays in use while the issuer is out of reach. */
    private static final Duration LONGEST_OUTAGE = Duration.ofHours(1);

    private final JWSKeySelector<SecurityContext> selector;
    private final ResourceRetriever retriever;
    private volatile boolean reachable;

    private PublishedKeys(URL url, ResourceRetriever retriever) {
        this.retriever = retriever;
        selector = new JWSVerificationKeySelector<>(
                SigningKeys.ALGORITHMS,
                JWKSourceBuilder.create(url, this::fetch)
                        .refreshAheadCache(false)
                        .rateLimited(FETCH_PERIOD.toMillis())
                        .outageTolerant(LONGEST_OUTAGE.toMillis())
                        .build());
    }

    static PublishedKeys at(URL jwkSet) {
        return new PublishedKeys(jwkSet, HTTP);
    }

    /** The set that an OpenID Connect discovery document points to. */
    static PublishedKeys discoveredAt(URL document) {
        return new PublishedKeys(document, url -> HTTP.retrieveResource(jwkSetIn(HTTP.retrieveResource(url))));
    }

    static URL httpUrl(String text) throws MalformedURLException {
        if (!text.matches("https?://.+")) {
            throw new MalformedURLException("not an HTTP URL: " + text);
        }
        try {
            return URI.create(text).toURL();
        } catch (IllegalArgumentException e) {
            throw new MalformedURLException(e.getMessage());
        }
    }

    @Override
    public List<? extends Key> selectJWSKeys(JWSHeader header, SecurityContext context) throws KeySourceException {
        try {
            return selector.selectJWSKeys(header, context);
        } catch (RateLimitReachedException e) {
            if (reachable) {
                // A set that is only seconds old lacks the key, so the fault is the token's.
                return List.of();
            }
            throw e;
        }
    }

    private Resource fetch(URL url) throws IOException {
        try {
            Resource set = retriever.retrieveResource(url);
            reachable = true;
            return set;
        } catch (IOException e) {
            reachable = false;
            LOG.warn("The signing keys cannot be fetched from {}: {}", url.getHost(), e.toString());
            throw e;
        }
    }

    private static URL jwkSetIn(Resource document) throws IOException {
        try {
            return httpUrl(
                    String.valueOf(JSONObjectUtils.parse(document.getContent()).get("jwks_uri")));
        } catch (ParseException | MalformedURLException e) {
            throw new IOException("the discovery document is not JSON with a jwks_uri", e);
        }
    }
}

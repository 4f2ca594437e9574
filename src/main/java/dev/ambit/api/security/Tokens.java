package dev.ambit.api.security;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.security.oauth2.core.OAuth2TokenValidatorResult;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtException;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** Checks JWT bearer tokens, and reads the caller from their claims. */
final class Tokens {
    /** How far the issuer's clock may be ahead. Expiry has no such leeway, so that it is when streams close. */
    private static final Duration CLOCK_SKEW = Duration.ofMinutes(1);

    /** Threads of their own, so that neither a slow issuer nor a flood of forged tokens holds up other work. */
    private static final Scheduler CHECKERS = Schedulers.newBoundedElastic(4, 1000, "tokens", 60, true);

    private final SecuritySettings.Jwt settings;
    private final JwtDecoder decoder;

    /** A signature costs more than most requests do, and a sensor sends the same token with each. */
    private final Cache<Fingerprint, Caller> checked = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofMinutes(1))
            .build();

    Tokens(SecuritySettings.Jwt settings) {
        this.settings = settings;
        var processor = new DefaultJWTProcessor<SecurityContext>();
        processor.setJWSKeySelector(SigningKeys.of(settings));
        processor.setJWSTypeVerifier(new DefaultJOSEObjectTypeVerifier<>(
                JOSEObjectType.JWT,
                new JOSEObjectType("application/jwt"),
                new JOSEObjectType("at+jwt"),
                new JOSEObjectType("application/at+jwt"),
                null));
        // The claims are left to checkClaims, whose refusals name the cure.
        processor.setJWTClaimsSetVerifier((claims, context) -> {});
        var signatures = new NimbusJwtDecoder(processor);
        signatures.setJwtValidator(token -> OAuth2TokenValidatorResult.success());
        decoder = signatures;
    }

    Mono<Caller> identify(String token, Fingerprint fingerprint) {
        Caller known = checked.getIfPresent(fingerprint);
        if (known != null) {
            return known.hasExpired() ? Mono.error(Caller.expired()) : Mono.just(known);
        }
        return Mono.fromCallable(() -> caller(checkClaims(checkSignature(token))))
                .subscribeOn(CHECKERS)
                .doOnNext(caller -> checked.put(fingerprint, caller))
                .onErrorMap(
                        RejectedExecutionException.class,
                        full -> new Refusal(Reason.OVERLOADED, "Too many tokens wait to be checked. Try again."));
    }

    private Jwt checkSignature(String token) {
        try {
            return decoder.decode(token);
        } catch (JwtException e) {
            if (e.getCause() instanceof KeySourceException) {
                throw new Refusal(
                        Reason.UNAVAILABLE,
                        "The token cannot be checked, because its issuer's signing keys are out of reach. Try again.");
            }
            throw invalid("This is neither a known key nor a JWT that the configured issuer has signed.");
        }
    }

    private Jwt checkClaims(Jwt token) {
        Instant now = Instant.now();
        if (settings.issuer() != null && !settings.issuer().equals(token.getClaimAsString("iss"))) {
            throw invalid("The token is from another issuer. Its iss claim must be " + settings.issuer() + ".");
        }
        if (token.getAudience() == null || !token.getAudience().contains(settings.audience())) {
            throw invalid("The token is for another service. Its aud claim must hold " + settings.audience() + ".");
        }
        if (token.getExpiresAt() == null) {
            throw invalid("The token never expires. Get one with an exp claim.");
        }
        if (!now.isBefore(token.getExpiresAt())) {
            throw Caller.expired();
        }
        if (token.getNotBefore() != null && now.plus(CLOCK_SKEW).isBefore(token.getNotBefore())) {
            throw invalid("The token is not valid yet. Wait until its nbf claim, or check the clocks.");
        }
        return token;
    }

    private Caller caller(Jwt token) {
        List<String> granted = Objects.requireNonNullElse(words(token, settings.rolesClaim()), List.of());
        Role role = Stream.of(Role.values())
                .filter(each -> granted.contains(claimed(each)))
                .max(Comparator.naturalOrder())
                .orElseThrow(() -> new Refusal(
                        Reason.FORBIDDEN,
                        "The token grants no role. Its claim " + settings.rolesClaim() + " must hold one of "
                                + Stream.of(Role.values()).map(this::claimed).toList() + "."));
        return new Caller(
                "subject " + token.getSubject(),
                role,
                Scope.of(words(token, settings.trackersClaim())),
                Scope.of(words(token, settings.nodesClaim())),
                token.getExpiresAt());
    }

    private String claimed(Role role) {
        return settings.rolePrefix() + role.label();
    }

    /** A list of strings, or one string of words. A claim of any other type holds nothing, and so admits nothing. */
    private static @Nullable List<String> words(Jwt token, String name) {
        Object claim = claim(token.getClaims(), name);
        if (claim instanceof String text) {
            return List.of(text.strip().split("[\\s,]+"));
        }
        if (claim instanceof Collection<?> items) {
            return items.stream()
                    .filter(String.class::isInstance)
                    .map(String.class::cast)
                    .toList();
        }
        return claim == null ? null : List.of();
    }

    /** A dot leads into an object, unless a claim has the whole name, as those that are named by URL do. */
    private static @Nullable Object claim(Map<?, ?> claims, String name) {
        int dot = name.indexOf('.');
        if (dot < 0 || claims.containsKey(name)) {
            return claims.get(name);
        }
        return claims.get(name.substring(0, dot)) instanceof Map<?, ?> inner
                ? claim(inner, name.substring(dot + 1))
                : null;
    }

    private static Refusal invalid(String detail) {
        return new Refusal(Reason.UNAUTHENTICATED, detail);
    }
}

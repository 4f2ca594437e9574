package dev.ambit.api.security;

import static dev.ambit.api.security.Issuer.AUDIENCE;
import static dev.ambit.api.security.Issuer.inSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.jwk.gen.RSAKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import dev.ambit.api.security.SecuritySettings.Jwt;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PublicKey;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokensTest {
    @AutoClose
    private final Issuer issuer = new Issuer();

    private Tokens tokens = checking(issuer.jwkSetUri(), null);

    @TempDir
    private Path folder;

    private Tokens checking(String jwkSetUri, String publicKey) {
        return new Tokens(new Jwt(issuer.uri(), jwkSetUri, publicKey, AUDIENCE, "roles", "", "trackers", "nodes"));
    }

    private Tokens trusting(PublicKey key) throws IOException {
        String pem = "-----BEGIN PUBLIC KEY-----\n" + Base64.getMimeEncoder().encodeToString(key.getEncoded())
                + "\n-----END PUBLIC KEY-----\n";
        return checking(null, Files.writeString(folder.resolve("key.pem"), pem).toString());
    }

    private Caller identify(String token) {
        return tokens.identify(token, new Fingerprint(token)).block();
    }

    private Caller identify(JWTClaimsSet.Builder claims) throws JOSEException {
        return identify(issuer.sign(claims));
    }

    private void assertRefused(String token, Reason reason, String detail) {
        assertThatThrownBy(() -> identify(token)).isInstanceOfSatisfying(Refusal.class, refusal -> {
            assertThat(refusal.reason()).isEqualTo(reason);
            assertThat(refusal.detail()).contains(detail).doesNotContain(token);
        });
    }

    private void assertRefused(JWTClaimsSet.Builder claims, String detail) throws JOSEException {
        assertRefused(issuer.sign(claims), Reason.UNAUTHENTICATED, detail);
    }

    private void assertForged(String token) {
        assertRefused(token, Reason.UNAUTHENTICATED, "signed");
    }

    @Test
    void issuerAudienceAndTimesAreChecked() throws JOSEException {
        assertRefused(issuer.claims("read").issuer("https://other.example"), "iss claim");
        assertRefused(issuer.claims("read").issuer(null), "iss claim");
        assertRefused(issuer.claims("read").audience("other"), "aud claim");
        assertRefused(issuer.claims("read").claim("aud", null), "aud claim");
        assertRefused(issuer.claims("read").claim("exp", null), "exp claim");
        assertRefused(issuer.claims("read").claim("exp", inSeconds(-1)), "expired");
        assertRefused(issuer.claims("read").claim("nbf", inSeconds(600)), "not valid yet");

        var early = issuer.claims("read").claim("nbf", inSeconds(30)).audience(List.of("other", AUDIENCE));
        assertThat(identify(early).role()).isEqualTo(Role.READ);
    }

    @Test
    void aTokenThatTheIssuerDidNotSignIsRefused() throws Exception {
        String[] genuine = issuer.sign(issuer.claims("read")).split("\\.", -1);
        String[] raised = issuer.sign(issuer.claims("admin")).split("\\.", -1);
        String keyId = SignedJWT.parse(String.join(".", genuine)).getHeader().getKeyID();

        assertForged(genuine[0] + "." + raised[1] + "." + genuine[2]);
        assertForged(Issuer.sign(
                issuer.claims("admin"),
                new ECKey.Builder(Issuer.newKey()).keyID(keyId).build()));
        assertForged(new PlainJWT(issuer.claims("admin").build()).serialize());
        for (String junk : List.of("a.b", "a.b.c", "a.b.c.d.e", "....", "e30.e30.e30", "bnVsbA.bnVsbA.e30")) {
            assertForged(junk);
        }
    }

    @Test
    void theHighestRoleCountsAndAClaimMayBeNestedOrBeWords() throws JOSEException {
        String url = "https://ambit.example/trackers";
        tokens = new Tokens(new Jwt(null, issuer.jwkSetUri(), null, AUDIENCE, "realm.roles", "ambit:", url, "nodes"));

        Caller caller = identify(issuer.claims("admin")
                .claim("realm", Map.of("roles", List.of("ambit:post", "admin", "ambit:read")))
                .claim(url, "pier quay-*"));

        assertThat(caller.role()).isEqualTo(Role.POST);
        assertThat(caller.trackers().patterns()).containsExactly("pier", "quay-*");
        assertRefused(issuer.sign(issuer.claims("admin")), Reason.FORBIDDEN, "ambit:read");
    }

    @Test
    void aLimitThatIsEmptyOrOfTheWrongTypeAdmitsNothing() throws JOSEException {
        for (Object limit : List.of("", List.of(), 7, true, Map.of("pier", true), List.of(List.of("pier")))) {
            assertThat(identify(issuer.claims("read").claim("trackers", limit)).canSee("pier"))
                    .as("with %s", limit)
                    .isFalse();
        }
    }

    @Test
    void aNewSigningKeyIsFetchedAndTheOldOneStopsWorking() throws JOSEException {
        identify(issuer.claims("read"));
        String old = issuer.sign(issuer.claims("admin"));
        issuer.rotateKey();

        assertThat(identify(issuer.claims("post")).role()).isEqualTo(Role.POST);
        assertForged(old);
    }

    @Test
    void madeUpKeyIdsDoNotFloodTheIssuer() throws JOSEException {
        long start = System.nanoTime();
        for (int i = 0; i < 20; i++) {
            assertForged(Issuer.sign(issuer.claims("admin"), Issuer.newKey()));
        }
        long periods = 1 + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) / 5;

        assertThat((long) issuer.fetches()).isBetween(1L, 2 * periods);
    }

    @Test
    void anIssuerThatIsDownMakesTokensWaitOnlyUntilItsKeysAreKnown() throws JOSEException {
        issuer.setDown(true);
        assertRefused(issuer.sign(issuer.claims("read")), Reason.UNAVAILABLE, "out of reach");

        issuer.setDown(false);
        identify(issuer.claims("read"));
        issuer.setDown(true);

        assertThat(identify(issuer.claims("post")).role()).isEqualTo(Role.POST);
    }

    @ParameterizedTest
    @ValueSource(strings = {"at+jwt", "application/at+jwt", "application/AT+JWT", "application/jwt"})
    void anRsaKeyFromAFileChecksTokensAndIsNoSharedSecret(String type) throws Exception {
        RSAKey key = new RSAKeyGenerator(2048).generate();
        tokens = trusting(key.toPublicKey());
        var header = new JWSHeader.Builder(JWSAlgorithm.RS256).type(new JOSEObjectType(type));

        assertThat(identify(Issuer.sign(issuer.claims("post"), header, new RSASSASigner(key)))
                        .role())
                .isEqualTo(Role.POST);
        assertForged(issuer.sign(issuer.claims("post")));
        assertForged(Issuer.sign(
                issuer.claims("post"),
                new JWSHeader.Builder(JWSAlgorithm.HS256),
                new MACSigner(key.toPublicKey().getEncoded())));
    }

    @Test
    void anEcKeyFromAFileChecksTokens() throws Exception {
        ECKey key = Issuer.newKey();
        tokens = trusting(key.toPublicKey());

        assertThat(identify(Issuer.sign(issuer.claims("post"), key)).role()).isEqualTo(Role.POST);
        assertForged(issuer.sign(issuer.claims("post")));
    }

    @Test
    void signingKeysThatCannotServeStopStartUp() throws JOSEException {
        PublicKey weak = new RSAKeyGenerator(1024, true).generate().toPublicKey();

        assertThatThrownBy(() -> trusting(weak)).hasMessageContaining("weak");
        assertThatThrownBy(() -> checking(null, folder.resolve("absent").toString()))
                .hasMessageContaining("jwt.public-key");
        assertThatThrownBy(() -> checking("${KEYS_URL}", null)).hasMessageContaining("jwt.jwk-set-uri");
        assertThatThrownBy(() -> new Tokens(new Jwt(null, null, null, AUDIENCE, "roles", "", "trackers", "nodes")))
                .hasMessageContaining("no signing keys");
    }
}

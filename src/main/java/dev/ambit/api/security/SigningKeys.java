package dev.ambit.api.security;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import dev.ambit.api.security.SecuritySettings.Jwt;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PublicKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public keys that tokens are checked against: one from a file, or those that the issuer publishes. */
final class SigningKeys {
    /** No HMAC, for which a public key would do as the secret. */
    static final Set<JWSAlgorithm> ALGORITHMS = Stream.of(JWSAlgorithm.Family.RSA, JWSAlgorithm.Family.EC)
            .flatMap(Set::stream)
            .collect(Collectors.toUnmodifiableSet());

    private static final int LEAST_RSA_BITS = 2048;

    private SigningKeys() {}

    static JWSKeySelector<SecurityContext> of(Jwt settings) {
        if (settings.publicKey() != null) {
            PublicKey key = read(settings.publicKey());
            return (header, context) -> ALGORITHMS.contains(header.getAlgorithm()) ? List.of(key) : List.of();
        }
        if (settings.jwkSetUri() != null) {
            return PublishedKeys.at(url("jwt.jwk-set-uri", settings.jwkSetUri()));
        }
        if (settings.issuer() != null) {
            String discovery = settings.issuer().replaceFirst("/$", "") + "/.well-known/openid-configuration";
            return PublishedKeys.discoveredAt(url("jwt.issuer", discovery));
        }
        throw SettingsReader.fault("jwt", "names no signing keys", "Set issuer, jwk-set-uri or public-key.");
    }

    private static URL url(String setting, String text) {
        try {
            return PublishedKeys.httpUrl(text);
        } catch (MalformedURLException e) {
            throw SettingsReader.fault(setting, "is not a URL", "Give one that starts with https://.");
        }
    }

    private static PublicKey read(String file) {
        try {
            String base64 = Files.readString(Path.of(file)).replaceAll("-----(BEGIN|END) PUBLIC KEY-----|\\s", "");
            PublicKey key = decode(new X509EncodedKeySpec(Base64.getDecoder().decode(base64)));
            if (key instanceof RSAPublicKey rsa && rsa.getModulus().bitLength() < LEAST_RSA_BITS) {
                throw SettingsReader.fault(
                        "jwt.public-key", "is a weak key", "Use RSA with at least " + LEAST_RSA_BITS + " bits, or EC.");
            }
            return key;
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw SettingsReader.fault(
                    "jwt.public-key",
                    "does not name a readable file with an RSA or EC public key",
                    "Give the path of a PEM file that starts with -----BEGIN PUBLIC KEY-----.");
        }
    }

    private static PublicKey decode(X509EncodedKeySpec encoded) throws GeneralSecurityException {
        try {
            return KeyFactory.getInstance("RSA").generatePublic(encoded);
        } catch (InvalidKeySpecException notRsa) {
            return KeyFactory.getInstance("EC").generatePublic(encoded);
        }
    }
}

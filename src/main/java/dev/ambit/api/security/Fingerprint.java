package dev.ambit.api.security;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The SHA-256 of a key or token. Comparing two takes the same time whatever their contents and their lengths. */
final class Fingerprint {
    private final byte[] digest;

    Fingerprint(String secret) {
        try {
            digest = MessageDigest.getInstance("SHA-256").digest(secret.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fingerprint that && MessageDigest.isEqual(digest, that.digest);
    }

    /** The time that a look-up takes can betray a few bits of the digest, which say nothing of the secret. */
    @Override
    public int hashCode() {
        return Arrays.hashCode(digest);
    }
}

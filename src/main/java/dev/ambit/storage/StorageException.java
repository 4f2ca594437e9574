package dev.ambit.storage;

import dev.ambit.model.Refusal;
import org.jspecify.annotations.Nullable;

/** The database could not be opened, read or written. A write that fails so may or may not have been stored. */
public final class StorageException extends RuntimeException {
    private final boolean damage;

    public StorageException(String message) {
        this(message, null, false);
    }

    public StorageException(String message, Throwable cause) {
        this(message, cause, false);
    }

    private StorageException(String message, @Nullable Throwable cause, boolean damage) {
        super(message, cause);
        this.damage = damage;
    }

    /** What was read is not what was written, so that trying again cannot help. */
    public static StorageException damage(String message, @Nullable Throwable cause) {
        return new StorageException(message, cause, true);
    }

    public boolean isDamage() {
        return damage;
    }

    public Refusal refusal() {
        return refusal(damage);
    }

    /** What a client is told. The cause is for the operator, and is in the log. */
    public static Refusal refusal(boolean damage) {
        return new Refusal(
                Refusal.Reason.UNAVAILABLE,
                damage
                        ? "The stored data is damaged. An operator must restore a backup; the log has the details."
                        : "The database is out of reach or its disk is full. Send the request again shortly; repeats are harmless.");
    }
}

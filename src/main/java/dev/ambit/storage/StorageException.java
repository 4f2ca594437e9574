package dev.ambit.storage;

import dev.ambit.model.Refusal;

/** The database could not be opened, read or written. A write that fails so may or may not have been stored. */
public final class StorageException extends RuntimeException {
    public StorageException(String message) {
        super(message);
    }

    public StorageException(String message, Throwable cause) {
        super(message, cause);
    }

    /** What a client is told. The cause is for the operator, and is in the log. */
    public static Refusal refusal() {
        return new Refusal(
                Refusal.Reason.UNAVAILABLE,
                "The database is out of reach or its disk is full. Send the request again shortly; repeats are harmless.");
    }
}

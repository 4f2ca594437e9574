package dev.ambit.storage;

import dev.ambit.storage.codec.MemorySizes;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.tracking.TrackerState;
import org.jspecify.annotations.Nullable;

/** A state on its way to the database. */
public final class Snapshot {
    /** Larger ones are encoded as they are written, so that only one at a time takes up memory twice. */
    private static final long ENCODED_AT_ONCE = 1 << 20;

    private final TrackerState state;
    private final byte @Nullable [] encoded;

    public Snapshot(TrackerState state) {
        this.state = state;
        encoded = MemorySizes.of(state) <= ENCODED_AT_ONCE ? StateCodec.toBytes(state) : null;
    }

    byte[] bytes() {
        return encoded == null ? StateCodec.toBytes(state) : encoded;
    }
}

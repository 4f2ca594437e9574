package dev.ambit.storage;

import dev.ambit.storage.codec.MemorySizes;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.tracking.TrackerState;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/** A state on its way to the database, with any inputs that the tracker has taken in since. */
public final class Snapshot {
    /** In bytes of memory. A state up to this size is encoded in a few milliseconds. */
    public static final long SMALL = 1 << 20;

    private final Supplier<byte[]> bytes;
    final List<byte[]> laterInputs;

    /** One that is not small is encoded as it is written, so that only one at a time takes up memory twice. */
    public Snapshot(TrackerState state) {
        this(MemorySizes.of(state) <= SMALL ? encoded(state).bytes : () -> StateCodec.toBytes(state), List.of());
    }

    private Snapshot(Supplier<byte[]> bytes, List<byte[]> laterInputs) {
        this.bytes = bytes;
        this.laterInputs = laterInputs;
    }

    /** Encoded now, whatever its size. */
    public static Snapshot encoded(TrackerState state) {
        byte[] bytes = StateCodec.toBytes(state);
        return new Snapshot(() -> bytes, List.of());
    }

    /** For a state that is no longer the latest, given all the rows that came after it. */
    public Snapshot followedBy(List<Row> rows) {
        return new Snapshot(
                bytes,
                rows.stream().map(row -> row.input).filter(Objects::nonNull).toList());
    }

    byte[] bytes() {
        return bytes.get();
    }
}

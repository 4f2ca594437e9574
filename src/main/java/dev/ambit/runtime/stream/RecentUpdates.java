package dev.ambit.runtime.stream;

import dev.ambit.storage.codec.MemorySizes;
import dev.ambit.tracking.Update;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A channel's live updates that some subscriber has yet to take, and always the newest. */
final class RecentUpdates {
    private static final long MOST_BYTES = 16 << 20;
    private static final long MOST_BYTES_IN_ALL = Runtime.getRuntime().maxMemory() / 16;

    private final NavigableMap<Long, Update> updates = new TreeMap<>();
    private final AtomicLong bytesInAll;
    private long bytes;

    /** @param bytesInAll shared by the channels of a replica */
    RecentUpdates(AtomicLong bytesInAll) {
        this.bytesInAll = bytesInAll;
    }

    @Nullable
    Update get(long sequence) {
        return updates.get(sequence);
    }

    void add(Update update) {
        if (updates.putIfAbsent(update.sequence(), update) == null) {
            count(MemorySizes.of(update));
        }
    }

    /** Drops those that everyone has taken, and the oldest that there is no room for. */
    void trim(long takenByAll) {
        while (updates.size() > 1
                && (updates.firstKey() <= takenByAll || bytes > MOST_BYTES || bytesInAll.get() > MOST_BYTES_IN_ALL)) {
            count(-MemorySizes.of(updates.pollFirstEntry().getValue()));
        }
    }

    void clear() {
        updates.clear();
        count(-bytes);
    }

    private void count(long change) {
        bytes += change;
        bytesInAll.addAndGet(change);
    }
}

package dev.ambit.runtime;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Bounds what this replica has asked of trackers and not had answered, so that overload is refused at the door. */
public final class Backlog {
    /** Requests up to this size have room of their own, which a few huge ones cannot take from them. */
    private static final long SMALL = 256 << 10;

    private record Load(int requests, long bytes) {}

    private final Map<String, Load> loads = new ConcurrentHashMap<>();
    private final AtomicLong smallBytes = new AtomicLong();
    private final AtomicLong largeBytes = new AtomicLong();
    private final int mostRequests;
    private final long mostBytes;

    public Backlog(Limits limits) {
        mostRequests = limits.queueLength();
        mostBytes = limits.queueBytes();
    }

    /** Counts a request in, or refuses it. One that would be alone is let in at any size. */
    public void enter(String tracker, long bytes) {
        Load load = change(tracker, 1, bytes);
        long total = total(bytes).addAndGet(bytes);
        if (load != null && load.requests() > 1 && (load.requests() > mostRequests || load.bytes() > mostBytes)) {
            leave(tracker, bytes);
            throw new Refusal(
                    Refusal.Reason.OVERLOADED,
                    "Tracker " + Ids.quoted(tracker) + " has " + (load.requests() - 1) + " requests waiting, as many as"
                            + " ambit.limits.queue-length and queue-size allow. Wait for replies before sending more.");
        }
        if (total > bytes && total > 2 * mostBytes) {
            leave(tracker, bytes);
            throw new Refusal(
                    Refusal.Reason.OVERLOADED,
                    "This replica has as much waiting as ambit.limits.queue-size allows. Send the request again shortly.");
        }
    }

    public void leave(String tracker, long bytes) {
        change(tracker, -1, -bytes);
        total(bytes).addAndGet(-bytes);
    }

    private AtomicLong total(long bytes) {
        return bytes <= SMALL ? smallBytes : largeBytes;
    }

    private @Nullable Load change(String tracker, int requests, long bytes) {
        return loads.merge(
                tracker,
                new Load(requests, bytes),
                (old, added) -> old.requests() + added.requests() == 0
                        ? null
                        : new Load(old.requests() + added.requests(), old.bytes() + added.bytes()));
    }
}

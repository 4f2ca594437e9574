package dev.ambit.runtime.entity;

import dev.ambit.runtime.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;

/** The trackers in this replica's memory. It asks the idle to leave, and the least recently used when room runs out. */
public final class TrackerCache {
    /** Making more room than is needed keeps the sorting rare. */
    private static final double LOW_WATER = 0.9;

    /** Time for those that were asked to leave to do so. */
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(20);

    /** One tracker's place. */
    final class Place {
        private final Runnable evict;
        private volatile long bytes;
        private volatile long lastUsed = System.nanoTime();

        private Place(Runnable evict) {
            this.evict = evict;
        }

        void use() {
            lastUsed = System.nanoTime();
        }

        void resize(long newBytes) {
            long growth = newBytes - bytes;
            bytes = newBytes;
            if (total.addAndGet(growth) > mostBytes && growth > 0 && System.nanoTime() - lastSweep > PAUSE) {
                sweep();
            }
        }

        void close() {
            resize(0);
            places.remove(this);
        }
    }

    private record Candidate(Place place, long idle, long bytes) {}

    private final Set<Place> places = ConcurrentHashMap.newKeySet();
    private final AtomicLong total = new AtomicLong();

    private final AtomicBoolean sweeping = new AtomicBoolean();
    private final long mostBytes;
    private final long idleNanos;
    private volatile long lastSweep = System.nanoTime();

    TrackerCache(Limits limits) {
        mostBytes = limits.memoryBytes();
        idleNanos = limits.idleTime().toNanos();
    }

    Place admit(Runnable evict) {
        var place = new Place(evict);
        places.add(place);
        return place;
    }

    public void sweep() {
        if (!sweeping.compareAndSet(false, true)) {
            return;
        }
        try {
            long now = System.nanoTime();
            long excess = total.get() > mostBytes ? total.get() - (long) (LOW_WATER * mostBytes) : 0;
            List<Candidate> candidates = new ArrayList<>();
            for (Place place : places) {
                if (excess > 0 || now - place.lastUsed > idleNanos) {
                    candidates.add(new Candidate(place, now - place.lastUsed, place.bytes));
                }
            }
            candidates.sort(Comparator.comparingLong(Candidate::idle).reversed());
            for (Candidate candidate : candidates) {
                if (candidate.idle() > idleNanos || (excess > 0 && candidate.bytes() > 0)) {
                    excess -= candidate.bytes();
                    candidate.place().evict.run();
                }
            }
        } finally {
            lastSweep = System.nanoTime();
            sweeping.set(false);
        }
    }

    public int count() {
        return places.size();
    }

    public long bytes() {
        return total.get();
    }
}

package dev.ambit.runtime.entity;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The replicas that have subscribers to one tracker. Each must keep asking, so one that has gone is soon forgotten. */
final class Watchers {
    private static final long LAPSE = TimeUnit.SECONDS.toNanos(10);

    private final Map<String, Long> lastAsked = new HashMap<>(0);

    void renew(String address) {
        lastAsked.put(address, System.nanoTime());
    }

    Set<String> addresses() {
        if (!lastAsked.isEmpty()) {
            long now = System.nanoTime();
            lastAsked.values().removeIf(asked -> now - asked > LAPSE);
        }
        return lastAsked.keySet();
    }
}

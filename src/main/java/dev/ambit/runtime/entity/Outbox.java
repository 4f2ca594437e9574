package dev.ambit.runtime.entity;

import dev.ambit.runtime.cluster.Request;
import dev.ambit.storage.Change;
import dev.ambit.tracking.Receipt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tracker's results that wait to be stored, in order. One write is under way at a time, and results gather behind it. */
final class Outbox {
    private final Deque<RequestResult> results = new ArrayDeque<>(2);
    private int writing;

    void add(RequestResult result) {
        results.add(result);
    }

    boolean isEmpty() {
        return results.isEmpty();
    }

    /** The oldest result, if it changed nothing and so has nothing left to wait for. */
    @Nullable
    RequestResult pollUnchanged() {
        return writing == 0 && !results.isEmpty() && results.getFirst().change() == null ? results.removeFirst() : null;
    }

    /** As many results as can be stored as one change, unless a write is under way. */
    @Nullable
    Change startWrite() {
        if (writing > 0) {
            return null;
        }
        Change joined = null;
        for (RequestResult result : results) {
            Change next = result.change();
            if (joined == null) {
                joined = next;
            } else if (joined instanceof Change.Append first
                    && first.snapshot() == null
                    && next instanceof Change.Append second) {
                joined = first.followedBy(second);
            } else if (next != null) {
                break;
            }
            writing++;
        }
        return joined;
    }

    /** The results of the write that has just been stored. */
    List<RequestResult> finishWrite() {
        List<RequestResult> stored = new ArrayList<>(writing);
        for (; writing > 0; writing--) {
            stored.add(results.removeFirst());
        }
        return stored;
    }

    /** All results, after a write that was not stored: the later ones were built on it. */
    List<RequestResult> abandon() {
        writing = results.size();
        return finishWrite();
    }

    List<Receipt> receipts() {
        return results.stream()
                .flatMap(result -> result.effects().receipts().stream())
                .toList();
    }

    Stream<Request> requests() {
        return results.stream().map(RequestResult::request);
    }
}

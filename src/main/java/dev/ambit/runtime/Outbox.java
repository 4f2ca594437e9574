package dev.ambit.runtime;

import dev.ambit.storage.Change;
import dev.ambit.tracking.Receipt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A tracker's turns that wait to be stored, in order. One write is under way at a time, and turns gather behind it. */
final class Outbox {
    private final Deque<Turn> turns = new ArrayDeque<>(2);
    private int writing;

    void add(Turn turn) {
        turns.add(turn);
    }

    boolean isEmpty() {
        return turns.isEmpty();
    }

    /** The oldest turn, if it changed nothing and so has nothing left to wait for. */
    @Nullable
    Turn pollUnchanged() {
        return writing == 0 && !turns.isEmpty() && turns.getFirst().change() == null ? turns.removeFirst() : null;
    }

    /** As many turns as can be stored as one change, unless a write is under way. */
    @Nullable
    Change startWrite() {
        if (writing > 0) {
            return null;
        }
        Change joined = null;
        for (Turn turn : turns) {
            Change next = turn.change();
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

    /** The turns of the write that has just been stored. */
    List<Turn> finishWrite() {
        List<Turn> stored = new ArrayList<>(writing);
        for (; writing > 0; writing--) {
            stored.add(turns.removeFirst());
        }
        return stored;
    }

    /** All turns, after a write that was not stored: the later ones were built on it. */
    List<Turn> abandon() {
        writing = turns.size();
        return finishWrite();
    }

    List<Receipt> receipts() {
        return turns.stream()
                .flatMap(turn -> turn.effects().receipts().stream())
                .toList();
    }

    Stream<Request> requests() {
        return turns.stream().map(Turn::request);
    }
}

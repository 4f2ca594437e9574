package dev.ambit.runtime.cluster;

import dev.ambit.model.Refusal;
import dev.ambit.runtime.Reply;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** The requests of this replica that wait for a reply. One that is met with silence is given up, however long others take. */
public final class PendingCalls {
    /** A tracker that is busy says so every second, so a silence this long means that a message was lost. */
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(10);

    private static final long SHORT_PATIENCE = TimeUnit.SECONDS.toNanos(2);

    private static final Reply SILENCE = new Reply.Refused(new Refusal(
            Refusal.Reason.UNAVAILABLE,
            "The tracker did not answer in time: its replica or the database may be failing over. "
                    + "Send the request again shortly; repeats are harmless."));

    private static final class Call {
        final Consumer<Reply> listener;
        volatile long deadline = System.nanoTime() + PATIENCE;

        Call(Consumer<Reply> listener) {
            this.listener = listener;
        }
    }

    private final Map<Long, Call> waiting = new ConcurrentHashMap<>();

    /** Starts anywhere, so that a reply to an earlier process at this address matches nothing. */
    private final AtomicLong ids = new AtomicLong(ThreadLocalRandom.current().nextLong(1L << 48));

    /** The listener is called exactly once. */
    long open(Consumer<Reply> listener) {
        long id = ids.incrementAndGet();
        waiting.put(id, new Call(listener));
        return id;
    }

    public void answer(long id, Reply reply) {
        if (reply == Reply.Plain.WORKING) {
            Call call = waiting.get(id);
            if (call != null) {
                call.deadline = System.nanoTime() + PATIENCE;
            }
            return;
        }
        Call call = waiting.remove(id);
        if (call != null) {
            call.listener.accept(reply);
        }
    }

    /** After a replica has gone, when what was sent to it will never be answered. */
    public void hasten() {
        long soon = System.nanoTime() + SHORT_PATIENCE;
        waiting.values().forEach(call -> call.deadline = soon - call.deadline < 0 ? soon : call.deadline);
    }

    public void giveUpOverdue() {
        long now = System.nanoTime();
        waiting.forEach((id, call) -> {
            if (now - call.deadline > 0) {
                answer(id, SILENCE);
            }
        });
    }

    public void giveUpAll() {
        waiting.keySet().forEach(id -> answer(id, SILENCE));
    }

    public int size() {
        return waiting.size();
    }
}

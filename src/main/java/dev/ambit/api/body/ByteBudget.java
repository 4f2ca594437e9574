package dev.ambit.api.body;

import dev.ambit.model.Refusal;
import java.util.concurrent.atomic.AtomicLong;

/** A number of bytes that the requests in flight share. */
final class ByteBudget {
    /** Claims past this size leave an eighth of the budget free, so that large bodies cannot shut out small ones. */
    private static final long SMALL = 256 << 10;

    private final long total;
    private final String cure;
    private final AtomicLong taken = new AtomicLong();

    /** The cure is told to a request that could not fit even by itself. */
    ByteBudget(long total, String cure) {
        this.total = total;
        this.cure = cure;
    }

    Claim claim() {
        return new Claim();
    }

    long taken() {
        return taken.get();
    }

    /** One request's share. */
    final class Claim {
        private long held;
        private boolean released;

        synchronized void take(long bytes) {
            if (released) {
                // Stops a parser that works on for a client that has left.
                throw new Refusal(Refusal.Reason.MALFORMED, "The request ended before its body was read.");
            }
            long wanted = held + bytes;
            long room = wanted > SMALL ? total - total / 8 : total;
            if (taken.getAndUpdate(before -> before + bytes > room ? before : before + bytes) + bytes > room) {
                Refusal refusal = wanted > room
                        ? new Refusal(Refusal.Reason.TOO_LARGE, "This body needs more room than there is. " + cure)
                        : new Refusal(
                                Refusal.Reason.OVERLOADED,
                                "Too many large bodies are in flight at once. Send this one again in a moment.");
                // At once, so that of several bodies that grow side by side, the others get through.
                release();
                throw refusal;
            }
            held = wanted;
        }

        synchronized void giveBack(long bytes) {
            if (!released) {
                held -= bytes;
                taken.addAndGet(-bytes);
            }
        }

        synchronized void release() {
            giveBack(held);
            released = true;
        }
    }
}

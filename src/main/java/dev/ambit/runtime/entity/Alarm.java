package dev.ambit.runtime.entity;

import java.time.Duration;
import org.apache.pekko.actor.ActorContext;
import org.apache.pekko.actor.Cancellable;
import org.jspecify.annotations.Nullable;

/** Sends an actor one message at the earliest instant that it has been set for. */
final class Alarm {
    private static final long UNSET = Long.MAX_VALUE;

    /** Pekko refuses very long delays, so a distant alarm rings early and is set again. */
    private static final long LONGEST_MILLIS = 60_000;

    private final ActorContext context;
    private final Object message;
    private @Nullable Cancellable timer;
    private long due = UNSET;

    Alarm(ActorContext context, Object message) {
        this.context = context;
        this.message = message;
    }

    /** The instant is in milliseconds of Unix time. */
    void setBy(long instant) {
        if (instant < due) {
            clear();
            due = instant;
            Duration delay =
                    Duration.ofMillis(Math.max(0, Math.min(instant - System.currentTimeMillis(), LONGEST_MILLIS)) + 1);
            timer = context.system()
                    .scheduler()
                    .scheduleOnce(delay, context.self(), message, context.dispatcher(), context.self());
        }
    }

    /** Must also be called when it has rung. */
    void clear() {
        if (timer != null) {
            timer.cancel();
        }
        due = UNSET;
    }
}

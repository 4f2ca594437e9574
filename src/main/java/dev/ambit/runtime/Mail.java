package dev.ambit.runtime;

import dev.ambit.tracking.Update;

/** What replicas send each other through the {@link Courier}. */
sealed interface Mail permits Request, Mail.Answer, Mail.Published, Mail.Deleted {
    record Answer(long call, Reply reply) implements Mail {}

    record Published(String tracker, long serial, Update update) implements Mail {}

    record Deleted(String tracker, long serial) implements Mail {}
}

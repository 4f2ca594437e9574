package dev.ambit.runtime.cluster;

import dev.ambit.runtime.Reply;
import dev.ambit.tracking.Update;

/** What replicas send each other through the {@link ClusterTransport}. */
public sealed interface ClusterMessage
        permits Request, ClusterMessage.Answer, ClusterMessage.Published, ClusterMessage.Deleted {
    record Answer(long call, Reply reply) implements ClusterMessage {}

    record Published(String tracker, long serial, long term, Update update) implements ClusterMessage {}

    record Deleted(String tracker, long serial) implements ClusterMessage {}
}

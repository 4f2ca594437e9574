package dev.ambit.runtime.stream;

import dev.ambit.model.Refusal;
import dev.ambit.runtime.Limits;
import dev.ambit.runtime.cluster.Gateway;
import dev.ambit.runtime.entity.EntityResources;
import dev.ambit.tracking.Update;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** This replica's subscriptions: a {@link Channel} for each tracker that has any. */
public final class Streams {
    private record Shared(Channel channel, int subscribers) {}

    private final Map<String, Shared> channels = new ConcurrentHashMap<>();
    private final AtomicInteger subscribers = new AtomicInteger();
    private final AtomicLong recentBytes = new AtomicLong();
    private final Scheduler scheduler =
            Schedulers.newParallel("ambit-streams", Runtime.getRuntime().availableProcessors(), true);
    private final Gateway gateway;
    private final EntityResources resources;
    private final Limits limits;
    private volatile boolean closed;

    public Streams(Gateway gateway, EntityResources resources, Limits limits) {
        this.gateway = gateway;
        this.resources = resources;
        this.limits = limits;
    }

    public Flux<Update> subscribe(String id, @Nullable Long after) {
        return Flux.create(sink -> {
            if (closed) {
                throw Gateway.outOfCluster();
            }
            if (subscribers.incrementAndGet() > limits.subscribers()) {
                subscribers.decrementAndGet();
                throw new Refusal(
                        Refusal.Reason.OVERLOADED,
                        "This replica already has " + limits.subscribers()
                                + " subscribers. Try again later, add replicas,"
                                + " or raise ambit.limits.subscribers.");
            }
            var subscriber = new Subscriber(sink, after);
            Channel channel = channels.compute(id, this::joined).channel();
            channel.add(subscriber);
            sink.onDispose(() -> {
                channel.remove(subscriber);
                channels.computeIfPresent(id, (key, shared) -> left(shared));
                subscribers.decrementAndGet();
            });
        });
    }

    private Shared joined(String id, @Nullable Shared shared) {
        if (shared != null) {
            return new Shared(shared.channel(), shared.subscribers() + 1);
        }
        var recent = new RecentUpdates(recentBytes);
        return new Shared(
                new Channel(id, gateway, resources, limits.subscriberLag(), scheduler.createWorker(), recent), 1);
    }

    private static @Nullable Shared left(Shared shared) {
        if (shared.subscribers() > 1) {
            return new Shared(shared.channel(), shared.subscribers() - 1);
        }
        shared.channel().close();
        return null;
    }

    public Optional<Channel> channel(String id) {
        return Optional.ofNullable(channels.get(id)).map(Shared::channel);
    }

    public int subscribers() {
        return subscribers.get();
    }

    /** Sends every subscriber away, to resume here later or on another replica. */
    public void dismissAll() {
        channels.values().forEach(shared -> shared.channel().fail(Gateway.outOfCluster()));
    }

    /** Also takes no new ones. */
    public void drain() {
        closed = true;
        dismissAll();
    }

    public void close() {
        scheduler.dispose();
    }
}

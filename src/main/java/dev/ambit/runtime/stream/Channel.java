package dev.ambit.runtime.stream;

import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.runtime.Command;
import dev.ambit.runtime.Replica;
import dev.ambit.runtime.Reply;
import dev.ambit.runtime.cluster.ClusterMessage;
import dev.ambit.runtime.cluster.Gateway;
import dev.ambit.runtime.entity.EntityResources;
import dev.ambit.storage.History;
import dev.ambit.tracking.Update;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.scheduler.Scheduler;

/**
 * One tracker's subscribers on this replica. It watches the tracker once for all of them, and keeps recent updates for
 * those that are a little behind. Each subscriber has only a cursor: what is not at hand, because it is old or was
 * lost in a fail-over, comes from the history. All its work runs in order on one worker.
 */
public final class Channel {
    private static final Logger LOG = LoggerFactory.getLogger(Channel.class);
    private static final long CHECK_MILLIS = 1000;

    /** How long subscribers are kept while their tracker cannot be reached, which outlasts a fail-over. */
    private static final long MOST_SILENCE = TimeUnit.SECONDS.toNanos(30);

    private static final int PAGE_UPDATES = 128;
    private static final long PAGE_BYTES = 64 << 10;

    private final String id;
    private final Gateway gateway;
    private final EntityResources resources;
    private final int mostLag;
    private final Scheduler.Worker worker;
    private final RecentUpdates recent;
    private final Set<Subscriber> subscribers = new LinkedHashSet<>();

    /** Each waits for a watch that was sent after it came, so that it starts from nothing stale. */
    private final Set<Subscriber> arriving = new LinkedHashSet<>();

    private long serial;
    private long newest;

    /** Updates of another term are taken only once the history is seen to hold the newest of this one. */
    private long term;

    private boolean watching;
    private long lastHeard = System.nanoTime();

    Channel(
            String id,
            Gateway gateway,
            EntityResources resources,
            int mostLag,
            Scheduler.Worker worker,
            RecentUpdates recent) {
        this.id = id;
        this.gateway = gateway;
        this.resources = resources;
        this.mostLag = mostLag;
        this.worker = worker;
        this.recent = recent;
        worker.schedulePeriodically(this::check, CHECK_MILLIS, CHECK_MILLIS, TimeUnit.MILLISECONDS);
    }

    void add(Subscriber subscriber) {
        later(() -> {
            arriving.add(subscriber);
            watch();
        });
        subscriber.sink.onRequest(demand -> later(() -> feed(subscriber)));
    }

    void remove(Subscriber subscriber) {
        later(() -> {
            arriving.remove(subscriber);
            subscribers.remove(subscriber);
        });
    }

    public void published(ClusterMessage.Published news) {
        later(() -> {
            if (news.term() != term) {
                watch();
            } else if (news.serial() == serial && news.update().sequence() > newest) {
                advance(news.update());
            }
        });
    }

    public void deleted(long from) {
        later(() -> {
            if (from == serial) {
                end(subscribers, null);
            }
        });
    }

    void fail(Refusal refusal) {
        later(() -> {
            end(subscribers, refusal);
            end(arriving, refusal);
        });
    }

    /** Once its last subscriber has gone. */
    void close() {
        later(() -> {
            recent.clear();
            worker.dispose();
        });
    }

    private void later(Runnable task) {
        try {
            worker.schedule(task);
        } catch (RejectedExecutionException closed) {
            // It has no subscribers left to tell.
        }
    }

    private void check() {
        for (Subscriber subscriber : List.copyOf(subscribers)) {
            if (subscriber.hasFallenBehind(newest, mostLag)) {
                end(
                        List.of(subscriber),
                        new Refusal(
                                Reason.OVERLOADED,
                                "This subscriber fell more than " + mostLag
                                        + " updates behind. Resume with after= the last sequence received."));
            }
        }
        trim();
        watch();
    }

    private void watch() {
        if (!watching) {
            watching = true;
            List<Subscriber> joining = List.copyOf(arriving);
            var watch = new Command.Watch(serial, joining.isEmpty() || recent.get(newest) != null ? newest : -1);
            gateway.send(id, watch, reply -> later(() -> watched(reply, joining)));
        }
    }

    private void watched(Reply reply, List<Subscriber> joining) {
        Reply.Watched watched;
        try {
            watched = reply.as(Reply.Watched.class);
        } catch (Refusal | IllegalStateException e) {
            unheard(e, joining);
            return;
        }
        Update last = recent.get(newest);
        if (last == null || watched.term() == term || watched.head().serial() != serial) {
            heard(watched, joining);
            return;
        }
        resources
                .read(store -> Optional.of(store.history().holds(id, last)))
                .subscribe(
                        holds -> later(() -> {
                            if (holds) {
                                heard(watched, joining);
                            } else {
                                startOver();
                            }
                        }),
                        failure -> later(() -> unheard(failure, joining)));
    }

    /** What subscribers have been sent is no longer the tracker's past, so they must not go on from it. */
    private void startOver() {
        LOG.error(
                "The database has lost updates of tracker {}, up to {}. Was a standby promoted that was behind?",
                id,
                newest);
        end(subscribers, rewound());
        recent.clear();
        newest = 0;
        watching = false;
        watch();
    }

    private static Refusal rewound() {
        return new Refusal(
                Reason.CONFLICT,
                "The database has lost updates, and their sequences will be used again. Subscribe without after.");
    }

    private void unheard(Throwable failure, List<Subscriber> joining) {
        end(joining, failure);
        if (failure instanceof Refusal refusal && refusal.reason() == Reason.NOT_FOUND) {
            end(subscribers, null);
        } else if (System.nanoTime() - lastHeard > MOST_SILENCE) {
            end(subscribers, failure);
        }
        watchForArrivals();
    }

    private void heard(Reply.Watched watched, List<Subscriber> joining) {
        Reply.Head head = watched.head();
        lastHeard = System.nanoTime();
        term = watched.term();
        if (head.serial() != serial) {
            // The tracker was deleted, and another has its id.
            end(subscribers, null);
            recent.clear();
            serial = head.serial();
            newest = 0;
        }
        if (head.sequence() >= newest && head.latest() != null) {
            advance(head.latest());
        }
        joining.stream().filter(arriving::remove).forEach(this::admit);
        watchForArrivals();
    }

    private void watchForArrivals() {
        watching = false;
        if (!arriving.isEmpty()) {
            watch();
        }
    }

    private void admit(Subscriber subscriber) {
        Long after = subscriber.after;
        if (after != null && after > newest) {
            subscriber.sink.error(new Refusal(
                    Reason.CONFLICT,
                    "The latest sequence is " + newest + ", so there is nothing to resume after " + after
                            + ". The tracker may have been deleted and made again: subscribe without after."));
            return;
        }
        subscriber.cursor = after == null ? Math.max(0, newest - 1) : after;
        subscribers.add(subscriber);
        feed(subscriber);
    }

    private void advance(Update update) {
        newest = update.sequence();
        recent.add(update);
        subscribers.forEach(this::feed);
        trim();
    }

    private void trim() {
        long slowest = newest;
        for (Subscriber subscriber : subscribers) {
            slowest = Math.min(slowest, subscriber.cursor);
        }
        recent.trim(slowest);
    }

    private void feed(Subscriber subscriber) {
        if (!subscribers.contains(subscriber)) {
            return;
        }
        while (subscriber.cursor < newest && !subscriber.fetching && subscriber.wantsMore()) {
            Update stored = subscriber.fetched.poll();
            Update live = recent.get(subscriber.cursor + 1);
            if (live != null) {
                subscriber.send(live);
            } else if (stored != null) {
                subscriber.send(stored);
            } else {
                fetch(subscriber);
            }
        }
        subscriber.noteLag(newest);
    }

    private void fetch(Subscriber subscriber) {
        subscriber.fetching = true;
        long after = subscriber.cursor;
        resources
                .read(store -> Optional.of(store.history().page(id, after, PAGE_UPDATES, PAGE_BYTES)))
                .subscribe(
                        page -> later(() -> fetched(subscriber, page.orElse(null))),
                        failure -> later(() -> end(List.of(subscriber), failure)));
    }

    private void fetched(Subscriber subscriber, History.@Nullable Page page) {
        subscriber.fetching = false;
        if (page == null || page.serial() != serial) {
            end(List.of(subscriber), null);
        } else if (page.newest() <= subscriber.cursor) {
            end(List.of(subscriber), rewound());
        } else if (page.updates().isEmpty()) {
            end(List.of(subscriber), Replica.expired(subscriber.cursor + 1, page.oldest()));
        } else {
            subscriber.fetched.addAll(page.updates());
            feed(subscriber);
        }
    }

    /** Completes them, or fails them. */
    private void end(Collection<Subscriber> ending, @Nullable Throwable failure) {
        for (Subscriber subscriber : List.copyOf(ending)) {
            boolean open =
                    (subscribers.remove(subscriber) || arriving.remove(subscriber)) && !subscriber.sink.isCancelled();
            if (open && failure == null) {
                subscriber.sink.complete();
            } else if (open && failure != null) {
                subscriber.sink.error(failure);
            }
        }
    }
}

package dev.ambit.runtime;

import dev.ambit.model.Batch;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.runtime.cluster.ClusterMember;
import dev.ambit.runtime.cluster.ClusterMessage;
import dev.ambit.runtime.cluster.ClusterSettings;
import dev.ambit.runtime.cluster.Gateway;
import dev.ambit.runtime.cluster.Membership;
import dev.ambit.runtime.cluster.PendingCalls;
import dev.ambit.runtime.cluster.Request;
import dev.ambit.runtime.entity.EntityResources;
import dev.ambit.runtime.entity.RequestHandler;
import dev.ambit.runtime.stream.Streams;
import dev.ambit.storage.EventLog;
import dev.ambit.storage.History;
import dev.ambit.storage.StorageException;
import dev.ambit.storage.Store;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.events.Counts;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** This process as a member of the cluster: it hosts its share of the trackers, and reaches all of them. */
public final class Replica implements Trackers, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Replica.class);
    private static final Duration LONGEST_START = Duration.ofSeconds(60);
    private static final Duration LONGEST_DRAIN = Duration.ofSeconds(10);
    private static final long PAGE_BYTES = 2 << 20;
    private static final long POINT_BYTES = 1 << 20;

    /** A tracker that is loaded ticks by itself, so one that is this late is in nobody's memory. */
    private static final long OVERDUE_MILLIS = 500;

    private static final int MOST_WOKEN = 1000;

    private final EntityResources resources;
    private final PendingCalls calls = new PendingCalls();
    private final Membership membership;
    private final Gateway gateway;
    private final Streams streams;
    private final ScheduledExecutorService chores =
            Executors.newScheduledThreadPool(2, new CustomizableThreadFactory("ambit-chores-"));

    Replica(Store store, ClusterSettings cluster, Limits limits, MeterRegistry registry) {
        var meters = new Meters(registry);
        resources = EntityResources.of(store, limits, meters);
        membership = new Membership(cluster, resources, new Inbox());
        gateway = new Gateway(membership::current, calls, limits);
        streams = new Streams(gateway, resources, limits);
        meters.gauge("ambit.subscribers", "Open streams", streams::subscribers);
        meters.gauge("ambit.requests.waiting", "Requests that wait for a tracker's reply", calls::size);
        meters.gauge("ambit.trackers.loaded", "Trackers in memory", resources.cache()::count);
        meters.gauge("ambit.trackers.memory.bytes", "About how much memory they hold", resources.cache()::bytes);
        meters.gauge("ambit.replicas", "Members of the cluster, or 0 while this one is out of it", membership::size);
        membership.start();
        repeat(calls::giveUpOverdue);
        repeat(resources.cache()::sweep);
        repeat(this::wakeOverdue);
    }

    /** It joins its cluster in the background, beside whatever else must start. */
    void awaitCluster() {
        try {
            membership.awaitUp(LONGEST_START);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The task reports its own failures.
    private void repeat(Runnable chore) {
        Runnable guarded = () -> {
            try {
                chore.run();
            } catch (StorageException e) {
                LOG.debug("A chore waits for the database.", e);
            } catch (RuntimeException | OutOfMemoryError e) {
                LOG.error("A chore failed.", e);
            }
        };
        chores.scheduleWithFixedDelay(guarded, 0, 500, TimeUnit.MILLISECONDS);
    }

    /** Closes the scans that were waiting when their tracker left memory, though nobody asks for it. */
    private void wakeOverdue() {
        ClusterMember here = membership.current();
        if (here != null) {
            resources
                    .store()
                    .journal()
                    .overdue(System.currentTimeMillis() - OVERDUE_MILLIS, MOST_WOKEN)
                    .forEach(id -> here.route(Request.tick(id)));
        }
    }

    /** The number of replicas, or 0 while this one is out of the cluster. */
    int clusterSize() {
        return membership.size();
    }

    public static Refusal expired(long sequence, long oldest) {
        return new Refusal(
                Refusal.Reason.EXPIRED,
                "Update " + sequence + " has expired: history now starts at " + oldest + ". Go on with after="
                        + (oldest - 1) + ", or raise ambit.history.max-age or max-updates to keep more.");
    }

    @Override
    public Mono<Configured> put(String id, TrackerConfig config, List<String> ifMatch) {
        if (!Ids.isValid(id)) {
            return Mono.error(new Refusal(
                    Refusal.Reason.INVALID, Ids.quoted(id) + " cannot be a tracker's id. Use " + Ids.RULE + "."));
        }
        return gateway.ask(id, new Command.Put(config, ifMatch), Reply.Viewed.class)
                .map(viewed -> new Configured(viewed.view(), viewed.created()));
    }

    @Override
    public Mono<TrackerView> get(String id) {
        return gateway.ask(id, Command.Plain.VIEW, Reply.Viewed.class).map(Reply.Viewed::view);
    }

    @Override
    public Mono<List<String>> ids(@Nullable String after, int limit) {
        // PostgreSQL takes no NUL in text, and no id sorts between a text and the same with a NUL and more after it.
        String from = after == null ? "" : after.split("\0", -1)[0];
        return resources.read(store -> Optional.of(store.journal().ids(from, Math.max(0, limit))));
    }

    @Override
    public Mono<Void> delete(String id) {
        return run(id, Command.Plain.DELETE);
    }

    @Override
    public Mono<Void> reset(String id) {
        return run(id, Command.Plain.RESET);
    }

    @Override
    public Mono<List<Update>> postScans(String id, List<Report> reports) {
        return gateway.ask(id, new Command.Scans(reports, false), Reply.Answers.class)
                .flatMap(answers ->
                        answers.updates().size() == answers.sequences().size()
                                ? Mono.just(answers.updates())
                                : resources.read(store -> Optional.of(withRepeats(answers, store.history()))));
    }

    private static List<Update> withRepeats(Reply.Answers answers, History history) {
        Map<Long, Update> atHand = new HashMap<>();
        answers.updates().forEach(update -> atHand.put(update.sequence(), update));
        return answers.sequences().stream()
                .map(sequence -> atHand.computeIfAbsent(
                        sequence,
                        old -> history.update(answers.serial(), old)
                                .orElseThrow(() -> new Refusal(
                                        Refusal.Reason.EXPIRED,
                                        "This scan was taken in before, as update " + old
                                                + ", which has since expired. There is no need to send it again."))))
                .toList();
    }

    @Override
    public Mono<Void> checkScans(String id, List<Report> reports) {
        return run(id, new Command.Scans(reports, true));
    }

    @Override
    public Mono<Void> postBatch(String id, double time, Batch batch) {
        return run(id, new Command.Part(time, batch));
    }

    private Mono<Void> run(String id, Command command) {
        return gateway.ask(id, command, Reply.Plain.class).then();
    }

    @Override
    public Mono<List<Update.Sample>> backgrounds(String id) {
        return gateway.ask(id, Command.Plain.BACKGROUNDS, Reply.Backgrounds.class)
                .map(Reply.Backgrounds::samples);
    }

    @Override
    public Mono<Update> latest(String id) {
        return gateway.ask(id, Command.Plain.LATEST, Reply.Head.class).mapNotNull(Reply.Head::latest);
    }

    @Override
    public Mono<HistoryPage> history(String id, @Nullable Long after, int limit, boolean detections) {
        return resources
                .read(store -> Optional.of(id)
                        .filter(Ids::isValid)
                        .flatMap(valid -> store.history().page(valid, after, limit, PAGE_BYTES))
                        .map(page -> detections ? store.history().withPoints(page, POINT_BYTES) : page))
                .switchIfEmpty(Mono.error(() -> RequestHandler.notFound(id)))
                .map(page -> {
                    if (after != null && after < page.oldest() - 1) {
                        throw expired(after + 1, page.oldest());
                    }
                    return new HistoryPage(page.updates(), page.oldest(), page.newest());
                });
    }

    @Override
    public Mono<History.Sequences> sequences(String id, double from, double to) {
        return resources
                .read(store -> Optional.of(id)
                        .filter(Ids::isValid)
                        .flatMap(valid -> store.history().sequences(valid, from, to)))
                .switchIfEmpty(Mono.error(() -> RequestHandler.notFound(id)));
    }

    @Override
    public Mono<EventLog.Page> events(String id, long after, int limit) {
        return ofEvents(id, (log, serial) -> log.page(serial, after, limit));
    }

    @Override
    public Mono<Counts> counts(String id, Counts.Query query) {
        return get(id).flatMap(view -> ofEvents(id, (log, serial) -> log.counts(serial, query, view.time())));
    }

    private <T> Mono<T> ofEvents(String id, BiFunction<EventLog, Long, T> query) {
        return resources
                .read(store -> Optional.of(id)
                        .filter(Ids::isValid)
                        .flatMap(store.journal()::serial)
                        .map(serial -> query.apply(store.events(), serial)))
                .switchIfEmpty(Mono.error(() -> RequestHandler.notFound(id)));
    }

    @Override
    public Flux<Update> stream(String id, @Nullable Long after) {
        return streams.subscribe(id, after);
    }

    /** The first step of a shutdown: the web server waits for open streams, so they must end before it stops. */
    void dismissSubscribers() {
        streams.drain();
    }

    @Override
    public void close() {
        dismissSubscribers();
        try {
            long deadline = System.nanoTime() + LONGEST_DRAIN.toNanos();
            while (calls.size() > 0 && System.nanoTime() - deadline < 0) {
                Thread.sleep(20);
            }
            chores.shutdown();
            membership.close();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        calls.giveUpAll();
        streams.close();
        resources.close();
    }

    private final class Inbox implements Membership.Listener {
        @Override
        public void receive(ClusterMessage message) {
            if (message instanceof ClusterMessage.Answer answer) {
                calls.answer(answer.call(), answer.reply());
            } else if (message instanceof ClusterMessage.Published news) {
                streams.channel(news.tracker()).ifPresent(channel -> channel.published(news));
            } else if (message instanceof ClusterMessage.Deleted news) {
                streams.channel(news.tracker()).ifPresent(channel -> channel.deleted(news.serial()));
            }
        }

        @Override
        public void memberLost() {
            calls.hasten();
        }

        @Override
        public void downed() {
            calls.giveUpAll();
            streams.dismissAll();
        }
    }
}

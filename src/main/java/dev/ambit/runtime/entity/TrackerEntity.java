package dev.ambit.runtime.entity;

import dev.ambit.model.Refusal;
import dev.ambit.runtime.Command;
import dev.ambit.runtime.Reply;
import dev.ambit.runtime.WorkEstimate;
import dev.ambit.runtime.cluster.ClusterMember;
import dev.ambit.runtime.cluster.ClusterMessage;
import dev.ambit.runtime.cluster.Request;
import dev.ambit.storage.Change;
import dev.ambit.storage.StorageException;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.intake.Lookahead;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.UntypedAbstractActor;
import org.apache.pekko.cluster.sharding.ShardRegion;
import org.jspecify.annotations.Nullable;

/**
 * The one writer of a tracker. It takes requests in order and runs ahead of the database, but replies and publishes
 * only what is stored. If a write fails, it forgets its state and the next request loads what was stored.
 */
public final class TrackerEntity extends UntypedAbstractActor {
    /** A request leaves the dispatcher if it is foreseen to need more than this, or if those before it took longer. */
    private static final double LIGHT_WORK = 20_000;

    private static final long LIGHT_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private static final long REASSURE_MILLIS = 1000;

    private static final Reply MOVED = new Reply.Refused(new Refusal(
            Refusal.Reason.UNAVAILABLE, "The tracker has just moved to another replica. Send the request again."));

    public enum Signal {
        /** One request a message, so that a long queue does not keep the dispatcher from other trackers. */
        NEXT,
        /** A scan has waited long enough. */
        DUE,
        /** Callers must hear that their requests are not lost. */
        REASSURE,
        EVICT,
        /** From the shard, on passivation and on hand-over. */
        STOP
    }

    private record Loaded(
            @Nullable LoadedTracker held, @Nullable Reply failure) {}

    private final String id = getSelf().path().name();
    private final EntityResources resources;
    private final ClusterMember here;
    private final TrackerCache.Place place;
    private final Deque<Request> queue = new ArrayDeque<>(2);
    private final Lookahead lookahead;
    private final Outbox outbox = new Outbox();
    private final Watchers watchers = new Watchers();
    private final Deadlines deadlines = new Deadlines();
    private final Alarm deadline = new Alarm(getContext(), Signal.DUE);
    private final Alarm reassurance = new Alarm(getContext(), Signal.REASSURE);

    /** Null if there is no such tracker, or if it is not {@link #loaded}. */
    private @Nullable LoadedTracker held;

    private boolean loaded;

    /** Answers watchers while the state is out of memory. */
    private Reply.@Nullable Head resting;

    /** Whether the first of the queue is being worked on by another thread, and whether on a state since given up. */
    private boolean away;

    private boolean awayIsStale;

    /** Names an unbroken line of updates. It changes whenever what is loaded is not what was last in memory. */
    private long term = ThreadLocalRandom.current().nextLong();

    private long lastSequence;
    private long serverChanges;

    private boolean evicting;
    private boolean stopping;

    public TrackerEntity(EntityResources resources, ClusterMember here) {
        this.resources = resources;
        this.here = here;
        lookahead = new Lookahead(resources.filtering());
        place = resources.cache().admit(() -> send(Signal.EVICT));
    }

    @Override
    public void onReceive(Object message) {
        try {
            process(message);
        } catch (RuntimeException e) {
            // Restarted in place, it would take the outcome of an earlier write for that of its own.
            Reply failure = RequestHandler.failure(id, e);
            replyToAll(failure);
            getContext().stop(getSelf());
        }
    }

    private void process(Object message) {
        if (message instanceof Request request) {
            receive(request);
        } else if (message instanceof Change.Outcome outcome) {
            written(outcome);
        } else if (message instanceof RequestResult result) {
            returned(result);
        } else if (message instanceof Loaded result) {
            loaded(result);
        } else if (message instanceof Throwable thrown) {
            throw new IllegalStateException(thrown);
        } else {
            signalled((Signal) message);
        }
        if (!away && !queue.isEmpty()) {
            start(queue.getFirst());
        }
        if (!away && !queue.isEmpty()) {
            send(Signal.NEXT);
        }
        for (RequestResult result = outbox.pollUnchanged(); result != null; result = outbox.pollUnchanged()) {
            announce(result);
        }
        Change change = outbox.startWrite();
        if (change != null) {
            resources.store().commit(change, this::send);
        }
        if (queue.isEmpty() && outbox.isEmpty()) {
            rest();
        }
    }

    private void receive(Request request) {
        Command command = request.command();
        forgetIfServerChanged();
        if (command == Command.Plain.LOCATE) {
            reply(request, new Reply.Located(here.address()));
        } else if (!(command instanceof Command.Watch watch)) {
            place.use();
            queue.add(request);
            lookahead.expect(command.toTakeIn());
            if (command instanceof Command.Part part) {
                deadlines.arrived(part, now());
            }
        } else if (resting != null && resting.equals(new Reply.Head(watch.serial(), watch.sequence(), null))) {
            reply(request, resting);
        } else {
            queue.add(request);
        }
    }

    /** A tracker that is writing finds out sooner, since a server that is behind refuses its next write. */
    private void forgetIfServerChanged() {
        long latest = resources.store().serverChanges();
        if (latest != serverChanges && !away && outbox.isEmpty()) {
            serverChanges = latest;
            resting = null;
            unload();
        }
    }

    private void signalled(Signal signal) {
        switch (signal) {
            case DUE -> {
                deadline.clear();
                if (loaded && !stopping) {
                    queue.add(Request.tick(id));
                }
            }
            case REASSURE -> {
                reassurance.clear();
                replyToAll(Reply.Plain.WORKING);
                reassureWhileAway();
            }
            case NEXT -> {}
            case EVICT -> evicting = true;
            case STOP -> stopping = true;
        }
    }

    private void start(Request request) {
        RequestHandler handler = resources.handler();
        LoadedTracker current = held;
        boolean heavy = isHeavy(request.command());
        Deadlines.Reading clock = deadlines.read(state(), now());
        resting = null;
        if (here.hasOverslept()) {
            reply(dequeue(), MOVED);
        } else if (!loaded && request.command() != Command.Plain.DELETE) {
            goAway(resources
                    .load(id)
                    .thenApply(found -> new Loaded(found.orElse(null), null))
                    .exceptionally(thrown -> new Loaded(
                            null, RequestHandler.failure(id, Objects.requireNonNullElse(thrown.getCause(), thrown)))));
        } else if (heavy || RequestHandler.reads(current, request.command())) {
            List<Receipt> unstored = outbox.receipts();
            goAway(CompletableFuture.supplyAsync(
                    () -> handler.handle(current, request, clock, unstored, lookahead),
                    heavy ? resources.filtering() : resources.reading()));
        } else {
            take(handler.handle(current, request, clock, List.of(), lookahead));
        }
    }

    private boolean isHeavy(Command command) {
        if (command instanceof Command.Watch || command == Command.Plain.LATEST || command == Command.Plain.VIEW) {
            return false;
        }
        if (held == null) {
            return WorkEstimate.of(null, command) > LIGHT_WORK;
        }
        return held.tail().meanNanos() > LIGHT_NANOS || WorkEstimate.of(held.state(), command) > LIGHT_WORK;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Its outcome comes back as a message.
    private void goAway(CompletableFuture<?> job) {
        away = true;
        awayIsStale = false;
        job.whenComplete((result, thrown) -> send(thrown == null ? result : thrown));
        reassureWhileAway();
    }

    private void reassureWhileAway() {
        if (away) {
            reassurance.setBy(System.currentTimeMillis() + REASSURE_MILLIS);
        }
    }

    private void loaded(Loaded result) {
        away = false;
        Reply failure = result.failure();
        if (failure == null) {
            LoadedTracker stored = result.held();
            if (stored == null || stored.state().sequence() != lastSequence) {
                term = ThreadLocalRandom.current().nextLong();
            }
            loaded = true;
            hold(stored);
        } else {
            while (!queue.isEmpty()) {
                reply(dequeue(), failure);
            }
        }
    }

    /** A result that was worked out on a state since given up is worked out again. */
    private void returned(RequestResult result) {
        away = false;
        if (!awayIsStale) {
            take(result);
        }
    }

    private void take(RequestResult result) {
        outbox.add(result);
        loaded |= result.change() != null;
        hold(result.after());
        dequeue();
    }

    private Request dequeue() {
        lookahead.forget(queue.getFirst().command().toTakeIn());
        return queue.removeFirst();
    }

    private void hold(@Nullable LoadedTracker next) {
        held = next;
        lookahead.follow(state());
        lastSequence = next == null ? lastSequence : next.state().sequence();
        place.resize(next == null ? 0 : next.memory());
        watchOpenScans();
    }

    private @Nullable TrackerState state() {
        return held == null ? null : held.state();
    }

    private void watchOpenScans() {
        TrackerState state = state();
        if (state != null && !state.open().isEmpty()) {
            deadline.setBy((long) Math.ceil(1000 * deadlines.next(state, now())));
        }
    }

    private static double now() {
        return System.currentTimeMillis() / 1000.0;
    }

    private void written(Change.Outcome outcome) {
        if (outcome == Change.Outcome.STORED) {
            outbox.finishWrite().forEach(this::announce);
            return;
        }
        Reply refusal = MOVED;
        if (outcome == Change.Outcome.FENCED) {
            resources.meters().fenced();
        } else {
            refusal = outcome == Change.Outcome.NO_ROOM
                    ? resources.handler().noRoom()
                    : new Reply.Refused(StorageException.refusal(outcome == Change.Outcome.DAMAGED));
        }
        for (RequestResult result : outbox.abandon()) {
            reply(result.request(), refusal);
        }
        awayIsStale = true;
        unload();
    }

    private void announce(RequestResult result) {
        Request request = result.request();
        LoadedTracker after = result.after();

        resources.meters().stored(result.effects());
        for (String address : watchers.addresses()) {
            if (result.change() instanceof Change.Delete delete) {
                here.post(address, new ClusterMessage.Deleted(id, delete.serial()));
            } else if (after != null) {
                result.effects()
                        .updates()
                        .forEach(update ->
                                here.post(address, new ClusterMessage.Published(id, after.serial(), term, update)));
            }
        }
        reply(request, result.reply());
    }

    /** With nothing left to do, it stops or leaves memory if it should. */
    private void rest() {

        if (stopping) {
            getContext().stop(getSelf());
            return;
        }
        if (evicting && held != null) {
            resting = new Reply.Head(held.serial(), held.state().sequence(), null);
        }
        if (evicting || (held == null && resting == null)) {
            evicting = false;
            unload();
            if (resting == null || watchers.addresses().isEmpty()) {
                getContext().getParent().tell(new ShardRegion.Passivate(Signal.STOP), getSelf());
            }
        }
    }

    private void unload() {
        loaded = false;
        hold(null);
    }

    private void reply(Request request, Reply reply) {
        Reply sent = reply;
        if (request.command() instanceof Command.Watch) {
            watchers.renew(request.origin());
            sent = reply instanceof Reply.Head head ? new Reply.Watched(term, head) : reply;
        } else if (request.command() instanceof Command.Part part && reply != Reply.Plain.WORKING) {
            deadlines.answered(part, state(), now());
            watchOpenScans();
        }
        if (!request.origin().isEmpty()) {
            here.post(request.origin(), new ClusterMessage.Answer(request.call(), sent));
        }
    }

    private void replyToAll(Reply reply) {
        Stream.concat(queue.stream(), outbox.requests()).forEach(request -> reply(request, reply));
    }

    private void send(Object message) {
        getSelf().tell(message, ActorRef.noSender());
    }

    @Override
    public void postStop() {
        deadline.clear();
        reassurance.clear();
        place.close();
    }
}

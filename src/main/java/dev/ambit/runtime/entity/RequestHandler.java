package dev.ambit.runtime.entity;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Report;
import dev.ambit.runtime.Command;
import dev.ambit.runtime.Limits;
import dev.ambit.runtime.Meters;
import dev.ambit.runtime.Reply;
import dev.ambit.runtime.WorkEstimate;
import dev.ambit.runtime.cluster.Request;
import dev.ambit.storage.Change;
import dev.ambit.storage.Snapshot;
import dev.ambit.storage.StorageException;
import dev.ambit.storage.Store;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.intake.Cleaner;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Works out what a request does to a tracker. It changes nothing itself, so it can run on any thread. */
public final class RequestHandler {
    private static final Logger LOG = LoggerFactory.getLogger(RequestHandler.class);

    private final Store store;
    private final Limits limits;
    private final WorkEstimate work;
    private final Meters meters;
    private final Executor hauling;
    private final SecureRandom serials = new SecureRandom();

    RequestHandler(Store store, Limits limits, Meters meters, Executor hauling) {
        this.hauling = hauling;
        this.store = store;
        this.limits = limits;
        this.work = new WorkEstimate(limits);
        this.meters = meters;
    }

    public static Refusal notFound(String id) {
        return new Refusal(
                Reason.NOT_FOUND,
                "There is no tracker " + Ids.quoted(id)
                        + ". Check the id, or create it with PUT /api/v1/trackers/{id}.");
    }

    /** What to say when work on a tracker has thrown. */
    static Reply failure(String id, Throwable thrown) {
        if (thrown instanceof StorageException failure) {
            if (failure.isDamage()) {
                LOG.error("Tracker {} cannot be read. {}", id, failure.getMessage());
            }
            return new Reply.Refused(failure.refusal());
        }
        LOG.error("Work on tracker {} failed; it stays as it was.", id, thrown);
        return thrown instanceof OutOfMemoryError
                ? new Reply.Refused(new Refusal(
                        Reason.OVERLOADED, "This replica is short of memory. Send the request again shortly."))
                : Reply.Plain.BROKEN;
    }

    Reply noRoom() {
        return new Reply.Refused(new Refusal(
                Reason.TOO_LARGE,
                "There are already " + limits.trackers() + " trackers. Delete one, or raise ambit.limits.trackers."));
    }

    Optional<LoadedTracker> load(String id) {
        long start = System.nanoTime();
        return store.journal().recover(id).map(stored -> {
            long nanos = System.nanoTime() - start;
            meters.recovered(nanos);
            return LoadedTracker.of(
                    stored.serial(),
                    stored.head(),
                    stored.state(),
                    LoadedTracker.Tail.replayed(stored.rows(), stored.bytes(), nanos));
        });
    }

    /** Whether {@link #handle} may read the database. */
    static boolean reads(@Nullable LoadedTracker held, Command command) {
        if (held == null) {
            return command == Command.Plain.DELETE;
        }
        // Scans that are out of order among themselves can be archived by those before them.
        double archived = held.state().window().base().time();
        for (Report report : command.reports()) {
            for (Report part : held.state().setup().timeOffsets().split(report)) {
                if (part.time() <= archived) {
                    return true;
                }
                archived = part.time();
            }
        }
        return false;
    }

    /** @param unstored the receipts of earlier requests that may not have reached the history yet */
    RequestResult handle(
            @Nullable LoadedTracker held,
            Request request,
            Deadlines.Reading clock,
            List<Receipt> unstored,
            Cleaner cleaner) {
        Command command = request.command();
        try {
            if (command == Command.Plain.DELETE) {
                return delete(held, request);
            }
            if (held != null) {
                return carryOut(
                        held, request, clock, new PendingChange(held, store.history(), unstored, meters, cleaner));
            }
            if (command instanceof Command.Put put) {
                return create(request, put);
            }
            throw notFound(request.tracker());
        } catch (Refusal refusal) {
            List<Report> reports = command.reports();
            LoadedTracker counted = held != null && reports.size() == 1 ? held.refused(reports.get(0), refusal) : held;
            return RequestResult.unchanged(request, counted, new Reply.Refused(refusal));
        } catch (RuntimeException | AssertionError | VirtualMachineError e) {
            return RequestResult.unchanged(request, held, failure(request.tracker(), e));
        }
    }

    private RequestResult create(Request request, Command.Put put) {
        if (!put.ifMatch().isEmpty()) {
            throw new Refusal(
                    Reason.STALE,
                    "If-Match was given, but there is no tracker " + Ids.quoted(request.tracker())
                            + ". Leave it out to create one.");
        }
        // Only here, so that a tracker that release 1 made with such an id can still be used and deleted.
        if (request.tracker().matches("\\.\\.?")) {
            throw new Refusal(
                    Reason.INVALID,
                    Ids.quoted(request.tracker()) + " cannot be a tracker's id, since clients drop it from a URL.");
        }
        work.check(put.config());
        LoadedTracker held = LoadedTracker.of(
                serials.nextLong(1, Long.MAX_VALUE), 0, Tracker.create(put.config()), LoadedTracker.Tail.NONE);
        var change = new Change.Create(request.tracker(), held.serial(), new Snapshot(held.state()), limits.trackers());
        return new RequestResult(
                request,
                held,
                change,
                new Reply.Viewed(held.view(request.tracker()), true),
                RequestResult.Effects.NONE);
    }

    /** Needs no state, so that a tracker whose data is damaged can still be deleted. */
    private RequestResult delete(@Nullable LoadedTracker held, Request request) {
        long serial = held != null
                ? held.serial()
                : store.journal().serial(request.tracker()).orElseThrow(() -> notFound(request.tracker()));
        return new RequestResult(
                request, null, new Change.Delete(serial), Reply.Plain.DONE, RequestResult.Effects.NONE);
    }

    private RequestResult carryOut(
            LoadedTracker held, Request request, Deadlines.Reading clock, PendingChange pending) {
        Command command = request.command();
        TrackerState state = held.state();
        double now = clock.now();
        Function<LoadedTracker, Reply> reply = after -> Reply.Plain.DONE;
        if (command instanceof Command.Scans scans && scans.checkOnly()) {
            check(pending, scans.reports(), now);
        } else if (command instanceof Command.Scans scans) {
            List<Long> sequences = new ArrayList<>(scans.reports().size());
            for (Report report : scans.reports()) {
                work.check(pending.state(), report);
                sequences.add(pending.post(new Input.PostScan(report, now), report));
            }
            reply = after -> pending.answers(sequences);
        } else if (command instanceof Command.Part part) {
            Report report = part.reports().get(0);
            work.check(state, report);
            pending.post(new Input.PostBatch(part.time(), part.batch(), now, clock.cutoff()), report);
        } else if (command instanceof Command.Put || command == Command.Plain.VIEW) {
            if (command instanceof Command.Put put) {
                configure(held, put, pending);
            }
            reply = after -> new Reply.Viewed(after.view(request.tracker()), false);
        } else if (command == Command.Plain.BACKGROUNDS) {
            reply = after -> new Reply.Backgrounds(state.backgrounds());
        } else if (command == Command.Plain.TICK) {
            pending.apply(new Input.Tick(clock.cutoff()));
        } else if (command == Command.Plain.RESET) {
            pending.apply(new Input.Reset());
        } else {
            boolean known = command.equals(new Command.Watch(held.serial(), state.sequence()));
            reply = after -> new Reply.Head(held.serial(), state.sequence(), known ? null : state.latest());
        }
        return pending.finish(request, reply, hauling);
    }

    private void configure(LoadedTracker held, Command.Put put, PendingChange pending) {
        List<String> tags = put.ifMatch();
        if (!tags.isEmpty() && !tags.contains("*") && !tags.contains(held.tag())) {
            throw new Refusal(
                    Reason.STALE,
                    "The configuration has changed since that ETag was given. Read the tracker again, and send its new ETag in If-Match.");
        }
        if (put.config().equals(held.state().config())) {
            return;
        }
        work.check(put.config());
        if (tags.isEmpty()) {
            // What is wrong in itself is told before what merely differs.
            Setup.of(put.config());
            throw new Refusal(
                    Reason.CONFLICT,
                    "A tracker with this id has another configuration. To change it, send its ETag in If-Match; "
                            + "to start afresh, delete it first.");
        }
        pending.apply(new Input.Configure(put.config()));
    }

    /** A scan that follows another within {@code maxGap} is not ahead, however far the two are from the state. */
    private void check(PendingChange pending, List<Report> reports, double now) {
        TrackerState state = pending.state();
        double maxGap = state.config().timing().maxGap();
        double newest = state.window().scene().time();
        double previous = Double.NEGATIVE_INFINITY;
        for (Report report : reports) {
            work.check(state, report);
            double time = state.setup().timeOffsets().earliest(report);
            boolean waiting = state.open().stream().anyMatch(scan -> scan.time() >= time);
            if (previous <= newest || waiting) {
                Tracker.check(state, new Input.PostScan(report, now), pending.archived(report));
            } else if (time - previous > maxGap) {
                throw Refusal.at(
                        Reason.AHEAD,
                        "/time",
                        "Time " + time + " follows " + previous + ", and timing.maxGap allows a gap of "
                                + maxGap
                                + " s. Check that times are in seconds; if the gap is real, raise timing.maxGap.");
            } else {
                state.setup().check(report);
            }
            previous = time;
        }
    }
}

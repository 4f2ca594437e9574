package dev.ambit.tracking;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Report;
import dev.ambit.model.Scan;
import dev.ambit.model.Timing;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.tracking.events.Journeys;
import dev.ambit.tracking.intake.Cleaner;
import dev.ambit.tracking.intake.Intake;
import dev.ambit.tracking.time.Admission;
import dev.ambit.tracking.time.OpenScan;
import dev.ambit.tracking.time.Rebirths;
import dev.ambit.tracking.time.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Scratch space for one input: a state on its way to the next. */
final class Transition {
    /** Past this many open scans, or this many detections in them, the earliest closes without waiting. */
    private static final int MOST_OPEN_SCANS = 1024;

    private static final int MOST_OPEN_DETECTIONS = 2_000_000;

    private final TrackerState before;
    private final Cleaner cleaner;
    private final List<OpenScan> open;
    private final List<Update> updates = new ArrayList<>();
    private final List<Receipt> receipts = new ArrayList<>();
    private List<NodeActivity> activity;
    private List<SensorMemory> sensors;
    private @Nullable Input replay;
    private Setup setup;
    private long version;
    private long epoch;
    private long nextTrackId;
    private Window window;
    private double lastAccepted;
    private NoiseEvidence noise;
    private Journeys journeys;
    private @Nullable Update latest;
    private long answer;
    private boolean changed;

    Transition(TrackerState state, Cleaner cleaner) {
        this.cleaner = cleaner;
        before = state;
        setup = state.setup();
        version = state.version();
        epoch = state.epoch();
        nextTrackId = state.nextTrackId();
        window = state.window();
        open = new ArrayList<>(state.open());
        activity = new ArrayList<>(state.activity());
        sensors = state.sensors();
        lastAccepted = state.lastAccepted();
        noise = state.noise();
        journeys = state.journeys();
        latest = state.latest();
    }

    Step finish() {
        TrackerState after = changed
                ? new TrackerState(
                        setup,
                        version,
                        epoch,
                        nextTrackId,
                        window,
                        open,
                        activity,
                        sensors,
                        lastAccepted,
                        noise,
                        journeys,
                        latest)
                : before;
        return new Step(after, changed, updates, receipts, answer, replay);
    }

    /**
     * A whole scan waits for nobody, and neither can those before it. Time offsets may have split it into parts. A part
     * that is so far ahead that it would make the next scan too late waits for its time instead.
     */
    void scan(double stamp, List<Admission> parts, double now) {
        long repeated = parts.stream().mapToLong(Admission::answer).max().orElse(0);
        List<Admission> fresh =
                parts.stream().filter(part -> !part.fresh().isEmpty()).toList();
        if (fresh.isEmpty()) {
            answer = repeated > 0 ? repeated : accept(parts.get(0).time(), List.of(), now, now, now);
            return;
        }
        Timing timing = setup.config().timing();
        List<Batch> taken = new ArrayList<>();
        for (Admission part : fresh) {
            List<Batch> batches = cleaned(part.time(), part.fresh());
            taken.addAll(batches);
            double lead = part.time() - fresh.get(0).time();
            double deadline = lead <= timing.lateWindow() ? now : now + lead + timing.maxWait();
            answer = Math.max(answer, accept(part.time(), batches, now, deadline, now));
        }
        boolean asPosted = parts.size() == 1 && taken.equals(fresh.get(0).fresh());
        replay = asPosted ? null : new Input.PostScan(new Report(stamp, taken), now);
    }

    void batch(Input.PostBatch post, Admission admission) {
        if (admission.fresh().isEmpty()) {
            answer = admission.answer();
        } else {
            List<Batch> batches = cleaned(admission.time(), admission.fresh());
            replay = batches.equals(admission.fresh())
                    ? null
                    : new Input.PostBatch(post.time(), batches.get(0), post.now(), post.cutoff());
            double deadline = post.now() + setup.config().timing().maxWait();
            answer = accept(admission.time(), batches, post.now(), deadline, post.cutoff());
        }
    }

    private List<Batch> cleaned(double time, List<Batch> batches) {
        if (batches.stream()
                .allMatch(batch -> batch.cleaned() == null
                        && !batch.isRawFor(setup.config().nodes().get(setup.indexOf(batch.node()))))) {
            return batches;
        }
        var intake = new Intake(setup, sensors, cleaner);
        List<Batch> taken = intake.take(time, batches, window.sceneBefore(time));
        sensors = intake.memories();
        return taken;
    }

    /** Gives the sequence of the update that took the batches in, or 0 if they wait. */
    private long accept(double time, List<Batch> batches, double now, double deadline, double cutoff) {
        changed = true;
        lastAccepted = now;
        for (Batch batch : batches) {
            int node = setup.indexOf(batch.node());
            activity.set(node, activity.get(node).heard(time, now));
        }
        if (time <= window.scene().time()) {
            takeIn(time, batches);
        } else {
            hold(time, batches, deadline);
        }
        closeDue(cutoff);
        long sequence = 0;
        for (Receipt receipt : receipts) {
            sequence = receipt.time() == time ? receipt.sequence() : sequence;
        }
        return sequence;
    }

    private void hold(double time, List<Batch> batches, double deadline) {
        int index = open.size();
        while (index > 0 && open.get(index - 1).time() >= time) {
            index--;
        }
        if (index < open.size() && open.get(index).time() == time) {
            List<Batch> joined = new ArrayList<>(open.get(index).batches());
            joined.addAll(batches);
            open.set(
                    index, new OpenScan(time, Math.min(deadline, open.get(index).deadline()), joined));
        } else {
            open.add(index, new OpenScan(time, deadline, batches));
        }
    }

    /** Closes the latest scan that is complete, has waited long enough or finds no room, and all before it. */
    void closeDue(double cutoff) {
        double reportedByAll = Double.POSITIVE_INFINITY;
        for (int node = 0; node < activity.size(); node++) {
            if (setup.config().nodes().get(node).isSensor()) {
                reportedByAll = Math.min(reportedByAll, activity.get(node).lastTime());
            }
        }
        int due = open.size();
        for (long held = 0; due > 0; due--) {
            OpenScan scan = open.get(due - 1);
            for (Batch batch : scan.batches()) {
                held += batch.size();
            }
            boolean room = open.size() - due < MOST_OPEN_SCANS && held <= MOST_OPEN_DETECTIONS;
            if (scan.time() <= reportedByAll || scan.deadline() <= cutoff || !room) {
                break;
            }
        }
        close(due);
    }

    private void close(int count) {
        List<OpenScan> closing = open.subList(0, count);
        closing.forEach(scan -> takeIn(scan.time(), scan.batches()));
        closing.clear();
    }

    /** Filters batches, on time or late, and publishes the result. */
    private void takeIn(double time, List<Batch> batches) {
        changed = true;
        Window.Entry overtaken = window.from(time);
        Setup inForce = overtaken == null ? setup : overtaken.setup();
        List<Observation> observations = new ArrayList<>();
        Map<String, Long> digests = new HashMap<>();
        for (Batch batch : batches) {
            Observation observation = inForce.observe(batch);
            // The configuration's own copy of the id, which every scan in the window can share.
            String node = inForce.nodeIds().get(observation.node());
            digests.put(node, Receipt.digest(batch));
            if (inForce.config().nodes().get(observation.node()).isSensor()) {
                observations.add(observation);
            }
        }
        var scan = new Scan(time, observations);
        var receipt = new Receipt(before.sequence() + updates.size() + 1, epoch, time, digests);
        long firstNewId = nextTrackId;
        Window advanced = window.with(inForce, scan, receipt, () -> nextTrackId++);
        if (overtaken != null) {
            advanced = Rebirths.renamed(advanced, window.scene(), firstNewId);
        }
        List<Update.Sample> samples =
                inForce.aligner().corrected(scan, advanced.scene().alignment()).observations().stream()
                        .map(seen -> Update.Sample.of(inForce.nodeIds().get(seen.node()), seen))
                        .toList();
        latest = withEvents(
                Update.after(latest, advanced.newest(), overtaken != null, samples), advanced.scene(), firstNewId);
        updates.add(latest);
        receipts.add(receipt);
        noise = noise.with(scan);
        window = advanced.trimmed(setup.config().timing().lateWindow());
    }

    private Update withEvents(Update update, Scene scene, long firstNewId) {
        Map<Long, Vec2> origins = new HashMap<>();
        for (Track track : scene.tracks()) {
            if (track.id() >= firstNewId) {
                origins.put(track.id(), track.life().origin());
            }
        }
        Journeys.Progress progress = journeys.after(setup.config(), update.time(), update.tracks(), origins);
        journeys = progress.journeys();
        return progress.events().isEmpty() ? update : update.withEvents(progress.events());
    }

    void configure(Setup next) {
        if (next.equals(setup)) {
            return;
        }
        close(open.size());
        List<NodeActivity> carried = new ArrayList<>();
        for (String node : next.nodeIds()) {
            carried.add(setup.indexOf(node) < 0 ? NodeActivity.SILENT : activity.get(setup.indexOf(node)));
        }
        activity = carried;
        sensors = next.config().nodes().stream().map(this::memoryOf).toList();
        setup = next;
        version++;
        noise = NoiseEvidence.NONE;
        changed = true;
    }

    /** A sensor keeps what it has learnt unless its points now mean something else. */
    private SensorMemory memoryOf(Node node) {
        int former = setup.indexOf(node.id());
        boolean same = former >= 0
                && setup.config()
                        .nodes()
                        .get(former)
                        .withCalibration(node.calibration())
                        .equals(node);
        return same ? sensors.get(former) : SensorMemory.EMPTY;
    }

    /** Batches that wait were accepted, so their scans close, and enter the history, before the tracks end. */
    void reset() {
        close(open.size());
        Collections.fill(activity, NodeActivity.SILENT);
        sensors = Collections.nCopies(sensors.size(), SensorMemory.EMPTY);
        window = Window.EMPTY;
        noise = NoiseEvidence.NONE;
        epoch++;
        changed = true;
    }
}

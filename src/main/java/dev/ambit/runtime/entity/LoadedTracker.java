package dev.ambit.runtime.entity;

import dev.ambit.model.Batch;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.runtime.TrackerView;
import dev.ambit.storage.codec.MemorySizes;
import dev.ambit.tracking.NodeActivity;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.alignment.Survey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A tracker in memory: its state, and where that stands against what is stored.
 *
 * @param head what its next write must follow
 * @param bytes about how much a snapshot would hold
 * @param refusals by node, since it was loaded
 */
record LoadedTracker(
        long serial,
        long head,
        TrackerState state,
        long bytes,
        Tail tail,
        @Nullable PendingSnapshot pending,
        Map<String, Map<Refusal.Reason, Long>> refusals) {
    /**
     * The inputs since the snapshot, which recovery would have to replay, and the time that they took.
     *
     * @param cleaningNanos the part of it that went on raw batches, which recovery finds cleaned
     */
    record Tail(int inputs, long bytes, long nanos, long cleaningNanos) {
        static final Tail NONE = new Tail(0, 0, 0, 0);

        private static final int MOST_INPUTS = 1000;
        /** Replay may take a second for so many bytes of a state, within bounds, as a large one is dear to store. */
        private static final double BYTES_A_SECOND = 4 << 20;

        private static final double LEAST_SECONDS = 2;
        private static final double MOST_SECONDS = 5;
        private static final long LEAST_BYTES = 128 << 10;
        private static final long MOST_BYTES = 64 << 20;
        private static final int REPLAYED_WEIGHT = 16;

        /**
         * A snapshot waits for a tail of four times its size, which amortises it, unless recovery would grow long. The
         * serial, which is random, takes up to a third off, or trackers that are fed in step would all save at once.
         */
        boolean callsForSnapshot(long snapshotBytes, long serial) {
            double stagger = 1 - serial / (3.0 * Long.MAX_VALUE);
            double seconds = Math.max(LEAST_SECONDS, Math.min(snapshotBytes / BYTES_A_SECOND, MOST_SECONDS));
            return inputs >= MOST_INPUTS
                    || nanos - cleaningNanos >= seconds * 1e9
                    || bytes >= stagger * Math.max(LEAST_BYTES, Math.min(4 * snapshotBytes, MOST_BYTES));
        }

        /** A tracker that had to be loaded may soon be again, so its next snapshot comes sooner. */
        static Tail replayed(int inputs, long bytes, long nanos) {
            return new Tail(inputs, REPLAYED_WEIGHT * bytes, nanos, 0);
        }

        long meanNanos() {
            return inputs == 0 ? 0 : nanos / inputs;
        }

        Tail minus(Tail earlier) {
            return plus(-earlier.inputs, -earlier.bytes, -earlier.nanos, -earlier.cleaningNanos);
        }

        Tail plus(int moreInputs, long moreBytes, long moreNanos, long moreCleaningNanos) {
            return new Tail(
                    inputs + moreInputs, bytes + moreBytes, nanos + moreNanos, cleaningNanos + moreCleaningNanos);
        }
    }

    /** Its actor, queues and set-up. */
    private static final long OVERHEAD = 3000;

    /** Past this a state counts twice: to save or load it takes its size again, in one piece of the heap. */
    private static final long LARGE = 16 << 20;

    static LoadedTracker of(long serial, long head, TrackerState state, Tail tail) {
        return new LoadedTracker(serial, head, state, MemorySizes.of(state), tail, null, Map.of());
    }

    long memory() {
        return OVERHEAD + (bytes > LARGE || pending != null ? 2 * bytes : bytes) + MemorySizes.ofNetworks(state);
    }

    String tag() {
        return Long.toHexString(serial) + "-" + state.version();
    }

    /** When it next needs a tick, in milliseconds of Unix time. */
    static @Nullable Long due(TrackerState state) {
        OptionalDouble deadline = state.nextDeadline();
        return deadline.isPresent() ? (long) Math.ceil(deadline.getAsDouble() * 1000) : null;
    }

    /** Counts a refusal against the nodes whose batches it names, or else against all that reported. */
    LoadedTracker refused(Report report, Refusal refusal) {
        List<Batch> named = IntStream.range(0, report.batches().size())
                .filter(i -> refusal.violations().stream()
                        .anyMatch(violation -> violation.pointer().startsWith("/batches/" + i + "/")))
                .mapToObj(report.batches()::get)
                .toList();
        Map<String, Map<Refusal.Reason, Long>> counted = new HashMap<>(refusals);
        for (Batch batch : named.isEmpty() ? report.batches() : named) {
            Map<Refusal.Reason, Long> counts = new TreeMap<>(counted.getOrDefault(batch.node(), Map.of()));
            counts.merge(refusal.reason(), 1L, Long::sum);
            counted.put(batch.node(), Collections.unmodifiableMap(counts));
        }
        counted.keySet().removeIf(node -> state.setup().indexOf(node) < 0);
        return new LoadedTracker(serial, head, state, bytes, tail, pending, counted);
    }

    TrackerView view(String id) {
        Scene scene = state.window().scene();
        int published = (int) scene.tracks().stream().filter(Track::isPublished).count();
        Survey survey = state.survey();
        List<TrackerView.NodeView> nodes = new ArrayList<>();
        for (String node : state.setup().nodeIds()) {
            NodeActivity activity = state.activity().get(nodes.size());
            nodes.add(new TrackerView.NodeView(
                    node,
                    activity,
                    refusals.getOrDefault(node, Map.of()),
                    state.sensors().get(nodes.size()).counts(),
                    survey.of(nodes.size()).orElse(null)));
        }
        return new TrackerView(
                id,
                state.config(),
                tag(),
                state.sequence(),
                scene.hasBegun() ? scene.time() : null,
                published,
                scene.tracks().size() - published,
                scene.dropped(),
                state.open().size(),
                nodes,
                state.warnings());
    }
}

package dev.ambit.runtime;

import dev.ambit.model.Batch;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.checks.OutlineCost;
import dev.ambit.tracking.time.OpenScan;
import dev.ambit.tracking.time.Window;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Foresees what a command will cost, and refuses what passes the limits. The unit is one detection taken in at one
 * node. It is a rough bound from counts alone, so that every replica gives the same verdict.
 */
public final class WorkEstimate {
    /** The weights, over all columns, that consensus applies in the time of one unit. */
    private static final double WEIGHTS_A_UNIT = 10;

    /** A fit goes over its detections several times. */
    private static final double FIT_PASSES = 10;

    /** Predicting, fusing and publishing one node's belief of one track. */
    private static final double BELIEF = 30;

    /** The pairs of nodes that are compared or linked in the time of one unit. */
    private static final double PAIRS_A_UNIT = 30;

    /** Gating and clustering one detection among many objects. */
    private static final double ASSOCIATION = 10;

    /** The edges of polygons that a point is tested against in the time of one unit. */
    private static final double EDGES_A_UNIT = 4;

    /** Checking one corner of a new configuration, and indexing its edge. */
    private static final double CORNER = 10;

    private final Limits limits;

    public WorkEstimate(Limits limits) {
        this.limits = limits;
    }

    /** Comes before the configuration is set up, which for too many nodes would itself take long. */
    public void check(TrackerConfig config) {
        int nodes = config.nodes().size();
        if (nodes > limits.nodes()) {
            throw tooLarge(
                    "/nodes",
                    "There are " + nodes + " nodes",
                    "nodes",
                    limits.nodes(),
                    "Use fewer, or several trackers");
        }
        int iterations = config.consensus().iterations();
        if (iterations > limits.iterations()) {
            throw tooLarge(
                    "/consensus/iterations",
                    "There are " + iterations + " iterations",
                    "iterations",
                    limits.iterations(),
                    "Use fewer");
        }
        long beliefs =
                (long) config.surveillance().maxTracks() * (config.algorithm().isDistributed() ? nodes : 1);
        if (config.objects() == ObjectCount.MANY && beliefs > limits.beliefs()) {
            throw tooLarge(
                    "/maxTracks",
                    "With maxTracks tracks, its nodes would hold " + beliefs + " beliefs",
                    "beliefs",
                    limits.beliefs(),
                    "Lower maxTracks, use fewer nodes or a centralized algorithm");
        }
        long edges = OutlineCost.of(config.surveillance()).edges();
        if (edges > limits.edges()) {
            throw tooLarge(
                    config.surveillance().masks().isEmpty() ? "/area" : "/masks",
                    "One detection may have to be tested against " + edges + " edges of the area and the masks",
                    "edges",
                    limits.edges(),
                    "Merge masks that overlap, simplify outlines that wind to and fro");
        }
    }

    /** Refuses a scan, or a part of one, that with the batches already waiting for its time would be too large. */
    public void check(TrackerState state, Report report) {
        state.setup().timeOffsets().split(report).forEach(part -> checkAtOneTime(state, part));
    }

    private void checkAtOneTime(TrackerState state, Report report) {
        Load counts = countsWith(state, report);
        if (counts.all() > limits.detections()) {
            throw tooLarge(
                    "",
                    "The scan has " + counts.all() + " detections",
                    "detections",
                    limits.detections(),
                    "Thin them out");
        }
        double work = of(state, report, counts);
        if (work > limits.work()) {
            throw tooLarge(
                    "",
                    "With its detections, nodes, links, iterations and tracks, and any later scans that it would replay,"
                            + " the scan needs " + (long) work + " units of work",
                    "work",
                    limits.work(),
                    "Use fewer of these or a centralized algorithm");
        }
    }

    private static Refusal tooLarge(String pointer, String cause, String setting, long limit, String cure) {
        String detail =
                cause + ", and the limit is " + limit + ". " + cure + ", or raise ambit.limits." + setting + ".";
        return pointer.isEmpty()
                ? new Refusal(Refusal.Reason.TOO_LARGE, detail)
                : Refusal.at(Refusal.Reason.TOO_LARGE, pointer, detail);
    }

    /** Includes the scans that wait, since any input may close them. */
    public static double of(@Nullable TrackerState state, Command command) {
        double work = 0;
        if (command instanceof Command.Put put) {
            double nodes = put.config().nodes().size();
            work += nodes * nodes * Math.max(1, put.config().consensus().iterations());
            work += CORNER * (OutlineCost.corners(put.config().surveillance()) + zoneCorners(put.config()));
        }
        if (state == null) {
            return work;
        }
        for (Report report : command.reports()) {
            for (Report part : state.setup().timeOffsets().split(report)) {
                work += of(state, part, Load.NONE.with(part.batches()));
            }
        }
        for (OpenScan scan : state.open()) {
            work += of(state, Load.NONE.with(scan.batches()));
        }
        return work;
    }

    /** A late report replays the scans from its time on, unless it is a repeat or too late. */
    private static double of(TrackerState state, Report report, Load counts) {
        if (state.hasArchived(report.time())) {
            return counts.all();
        }
        double work = of(state, counts);
        List<Window.Entry> entries = state.window().entries();
        for (int i = entries.size() - 1; i >= 0 && entries.get(i).time() >= report.time(); i--) {
            Window.Entry entry = entries.get(i);
            if (entry.time() == report.time() && hasAll(entry, report)) {
                return counts.all();
            }
            work += of(
                    state, new Load(entry.scan().detectionCount(), entry.scan().largestCount()));
        }
        return work;
    }

    private static boolean hasAll(Window.Entry entry, Report report) {
        return report.batches().stream()
                .allMatch(batch -> entry.receipts().stream()
                        .anyMatch(receipt -> receipt.digests().containsKey(batch.node())));
    }

    private static double of(TrackerState state, Load counts) {
        TrackerConfig config = state.config();
        Network network = state.setup().network();
        boolean many = config.objects() == ObjectCount.MANY;
        double nodes = network.topology().size();
        double tracks = Math.max(1, state.window().scene().tracks().size());
        // Each track has its own sequence of steps, as long as its largest batch.
        double steps = many ? counts.all() : counts.largest();
        double filtering = switch (config.algorithm()) {
            case CEOT -> counts.all();
            case FIT -> FIT_PASSES * counts.all();
            case RELAY -> FIT_PASSES * counts.all() * nodes;
            case CI, CM -> steps * (nodes + network.averagingCost() / WEIGHTS_A_UNIT);
        };
        double outlines = state.setup().outlines().edges() / EDGES_A_UNIT;
        double places = config.zones().size() + config.lines().size() + zoneCorners(config) / EDGES_A_UNIT;
        return filtering
                + tracks * (nodes * (BELIEF + nodes / PAIRS_A_UNIT) + outlines + places)
                + (many ? (ASSOCIATION + outlines) * counts.all() : 0);
    }

    static long zoneCorners(TrackerConfig config) {
        return config.zones().stream().mapToLong(zone -> zone.polygon().size()).sum();
    }

    private static Load countsWith(TrackerState state, Report report) {
        Load counts = Load.NONE.with(report.batches());
        for (OpenScan scan : state.open()) {
            if (scan.time() == report.time()) {
                Set<String> posted = report.batches().stream().map(Batch::node).collect(Collectors.toSet());
                counts = counts.with(scan.batches().stream()
                        .filter(batch -> !posted.contains(batch.node()))
                        .toList());
            }
        }
        return counts;
    }

    /** The detections of a scan: all of them, and the most from one sensor. */
    private record Load(long all, long largest) {
        static final Load NONE = new Load(0, 0);

        Load with(List<Batch> batches) {
            long sum = all;
            long most = largest;
            for (Batch batch : batches) {
                sum += batch.size();
                most = Math.max(most, batch.size());
            }
            return new Load(sum, most);
        }
    }
}

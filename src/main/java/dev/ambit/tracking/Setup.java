package dev.ambit.tracking;

import dev.ambit.filter.Filter;
import dev.ambit.filter.Filters;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Observation;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.tracking.alignment.Aligner;
import dev.ambit.tracking.association.ManyObjects;
import dev.ambit.tracking.checks.ConfigCheck;
import dev.ambit.tracking.checks.OutlineCost;
import dev.ambit.tracking.checks.ReportCheck;
import dev.ambit.tracking.time.TimeOffsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A checked configuration with all that follows from it, worked out once. */
public final class Setup {
    private final TrackerConfig config;
    private final List<String> nodeIds;
    private final Map<String, Integer> indices = new HashMap<>();
    private final Network network;
    private final Filter filter;
    private final OutlineCost outlines;
    private final TrackManager trackManager;
    private final Aligner aligner;
    private final TimeOffsets timeOffsets;

    private Setup(TrackerConfig config) {
        this.config = config;
        nodeIds = List.copyOf(config.nodes().stream().map(Node::id).toList());
        nodeIds.forEach(id -> indices.put(id, indices.size()));
        network = Network.of(config);
        filter = Filters.of(config);
        aligner = new Aligner(config);
        timeOffsets = new TimeOffsets(config.nodes());
        outlines = OutlineCost.of(config.surveillance());
        trackManager = config.objects() == ObjectCount.ONE ? new OneObject(this) : new ManyObjects(this);
    }

    /** Refuses an invalid configuration, naming every field that is wrong. */
    public static Setup of(TrackerConfig config) {
        ConfigCheck.check(config);
        return new Setup(config);
    }

    public TrackerConfig config() {
        return config;
    }

    public List<String> nodeIds() {
        return nodeIds;
    }

    /** A node's place in the configuration, or −1. */
    public int indexOf(String node) {
        return indices.getOrDefault(node, -1);
    }

    public Network network() {
        return network;
    }

    public Filter filter() {
        return filter;
    }

    public OutlineCost outlines() {
        return outlines;
    }

    /** Refuses a report that is wrong whatever the tracker's state. Pointers are those of a scan's body. */
    public void check(Report report) {
        ReportCheck.check(report, this);
    }

    /** A checked batch without what its node ignores, so that a repeat is known whatever form it comes in. */
    Batch inItsForm(Batch batch) {
        return batch.cleaned() != null || batch.isRawFor(config.nodes().get(indexOf(batch.node())))
                ? batch
                : batch.flattened();
    }

    /** A checked batch of one of this configuration's nodes, in the world frame. */
    public Observation observe(Batch batch) {
        int node = indexOf(batch.node());
        return Frames.toWorld(batch, node, config.nodes().get(node), config.origin());
    }

    public Aligner aligner() {
        return aligner;
    }

    public TimeOffsets timeOffsets() {
        return timeOffsets;
    }

    public TrackManager trackManager() {
        return trackManager;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Setup setup && config.equals(setup.config);
    }

    @Override
    public int hashCode() {
        return config.hashCode();
    }
}

package dev.ambit.tracking;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Disagreement;
import dev.ambit.filter.Edges;
import dev.ambit.filter.Filters;
import dev.ambit.model.Estimate;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Assessment;
import dev.ambit.tracking.evidence.Evidence;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A track as it is published. All its estimates are canonical.
 *
 * @param age seconds since its first scan
 * @param points how many detections it took in this scan
 * @param disagreement for a distributed tracker
 * @param nodes each node's own estimate, for a distributed tracker; history does not keep them
 * @param assessment for one of many objects, and where there are kinds or heights
 * @param edges what this scan showed of a rectangle's sides, from the estimate's position, for smoothing later
 */
public record TrackEstimate(
        long id,
        Estimate estimate,
        double age,
        int points,
        @Nullable Disagreement disagreement,
        List<NodeEstimate> nodes,
        @Nullable Assessment assessment,
        @Nullable Edges edges) {
    /** What one node believes. */
    public record NodeEstimate(String node, Estimate estimate) {}

    public TrackEstimate {
        nodes = List.copyOf(nodes);
        // No finer than history keeps them, so that an update is the same when it is read back.
        edges = edges == null ? null : Edges.unpacked(edges.packed());
    }

    public TrackEstimate(
            long id,
            Estimate estimate,
            double age,
            int points,
            @Nullable Disagreement disagreement,
            List<NodeEstimate> nodes,
            @Nullable Assessment assessment) {
        this(id, estimate, age, points, disagreement, nodes, assessment, null);
    }

    public TrackEstimate(
            long id,
            Estimate estimate,
            double age,
            int points,
            @Nullable Disagreement disagreement,
            List<NodeEstimate> nodes) {
        this(id, estimate, age, points, disagreement, nodes, null);
    }

    /** Whether it was missed by a sensor that should have seen it. One object is missed by any scan without points. */
    public boolean isCoasting() {
        return assessment == null ? points == 0 : assessment.missed();
    }

    static TrackEstimate of(Track track, Scene scene, TrackerConfig config) {
        Belief belief = track.belief();
        boolean distributed = config.algorithm().isDistributed();
        NodeEstimate[] nodes = new NodeEstimate[distributed ? belief.size() : 0];
        Arrays.setAll(
                nodes,
                node -> new NodeEstimate(
                        scene.nodeIds().get(node), belief.at(node).canonical()));
        // A mean of estimates that are above the floor need not be.
        Estimate estimate = belief.fused().floored(config.minSemiAxis()).canonical();
        Evidence evidence = track.life().evidence();
        return new TrackEstimate(
                track.id(),
                estimate,
                scene.time() - track.life().born(),
                track.life().points(),
                distributed ? Disagreement.of(belief) : null,
                List.of(nodes),
                evidence == null ? null : evidence.assessment(config.kinds()),
                track.life().points() == 0 ? null : Filters.edges(config.algorithm(), belief, estimate.position()));
    }
}

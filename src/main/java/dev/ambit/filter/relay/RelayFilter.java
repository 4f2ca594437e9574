package dev.ambit.filter.relay;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Edges;
import dev.ambit.filter.Filter;
import dev.ambit.filter.LocalBelief;
import dev.ambit.filter.fit.FitFilter;
import dev.ambit.filter.fit.Mixture;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The distributed form of {@link FitFilter}. A scan holds fewer numbers than a consensus on it takes, so nodes pass on
 * the detections themselves, and each runs {@code fit} on those that reach it within L rounds.
 */
public final class RelayFilter implements Filter {
    private final TrackerConfig config;
    private final FitFilter fit;

    /** Nodes with the same prediction and the same batches come to the same belief, which is worked out once. */
    private record Case(LocalBelief prediction, BitSet sensors) {}

    public RelayFilter(TrackerConfig config) {
        this.config = config;
        fit = new FitFilter(config);
    }

    @Override
    public Belief start(Estimate prior) {
        return everywhere(
                Mixture.of(LocalBelief.of(prior), config.minSemiAxis()).toBelief());
    }

    /** As in the other distributed filters, all nodes start from one estimate. */
    @Override
    public Correction initiate(Scan first, Network network) {
        var traffic = new Traffic(config.nodes().size());
        Flood.run(config.nodes(), first, network, traffic);
        return new Correction(everywhere(fit.initiate(first.observations())), traffic.meanPerNode());
    }

    private Belief everywhere(LocalBelief belief) {
        return new Belief(Collections.nCopies(config.nodes().size(), new Peer(belief, 0, false).stored()));
    }

    @Override
    public Belief predict(Belief belief, double dt) {
        return atEachNode(belief, local -> fit.predict(local, dt));
    }

    @Override
    public Belief adopt(Belief belief) {
        return atEachNode(belief, fit::adopt);
    }

    @Override
    public Belief swayed(Belief belief, double direction, double logOdds) {
        return atEachNode(belief, local -> fit.swayed(local, direction, logOdds));
    }

    private static Belief atEachNode(Belief belief, UnaryOperator<LocalBelief> change) {
        Map<LocalBelief, LocalBelief> changed = new HashMap<>();
        return belief(eachOnce(belief.nodes(), stored -> {
            Peer peer = Peer.of(stored);
            return peer.with(changed.computeIfAbsent(peer.belief(), change));
        }));
    }

    @Override
    public Correction correct(Belief belief, Scan scan, Network network) {
        if (scan.detectionCount() == 0) {
            return new Correction(belief, 0);
        }
        var traffic = new Traffic(belief.size());
        var flood = Flood.run(config.nodes(), scan, network, traffic);
        var catchUp = new CatchUp(config.minSemiAxis());
        List<Peer> before = eachOnce(belief.nodes(), this::peer);
        List<Peer> peers = catchUp.run(before, network, traffic);

        List<Case> cases = new ArrayList<>(peers.size());
        for (int node = 0; node < peers.size(); node++) {
            cases.add(new Case(peers.get(node).belief(), flood.detectionsAt(node)));
        }
        List<LocalBelief> corrected =
                eachOnce(cases, one -> fit.correct(one.prediction(), flood.batchesOf(one.sensors())));
        List<Peer> after = new ArrayList<>(peers.size());
        for (int node = 0; node < peers.size(); node++) {
            Peer peer = peers.get(node);
            int ifPartial = cases.get(node).sensors().isEmpty() ? Peer.OUT_OF_REACH : Peer.RECOVERY;
            int behind = flood.isWholeAt(node) ? Math.max(0, peer.behind() - 1) : ifPartial;
            after.add(new Peer(corrected.get(node), behind, peer.asked()));
        }
        Belief closed = belief(catchUp.close(before, after, network, traffic));
        return new Correction(closed, traffic.meanPerNode());
    }

    /** Those of a node that has missed the least, from the track's position. */
    public static @Nullable Edges edges(Belief belief, Vec2 position) {
        LocalBelief best = Collections.min(eachOnce(belief.nodes(), Peer::of), Comparator.comparingInt(Peer::behind))
                .belief();
        Edges edges = Mixture.edges(best);
        return edges == null ? null : edges.from(position.minus(best.estimate().position()));
    }

    /** The track's estimate averages the nodes', so all must name the object's axes alike. */
    private static Belief belief(List<Peer> peers) {
        Estimate model = Collections.min(peers, Comparator.comparingInt(Peer::behind))
                .belief()
                .estimate();
        return new Belief(eachOnce(peers, peer -> peer.phrasedLike(model).stored()));
    }

    /** A node that was added since the last prediction still lacks a memory. */
    private Peer peer(LocalBelief stored) {
        Peer peer = Peer.of(stored);
        return stored.memory().size() > 0
                ? peer
                : peer.with(Mixture.of(stored, config.minSemiAxis()).toBelief());
    }

    /** Maps a list, and works out equal items once. Most often all are equal. */
    private static <T, R> List<R> eachOnce(List<T> items, Function<T, R> work) {
        Map<T, R> done = new HashMap<>();
        List<R> results = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            T item = items.get(i);
            results.add(i > 0 && item.equals(items.get(i - 1)) ? results.get(i - 1) : done.computeIfAbsent(item, work));
        }
        return results;
    }
}

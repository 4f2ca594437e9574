package dev.ambit.filter.relay;

import static dev.ambit.filter.fit.Joint.ANGLE;

import dev.ambit.filter.LocalBelief;
import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.Joint;
import dev.ambit.filter.fit.Mixture;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import dev.ambit.network.Network;
import dev.ambit.network.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How nodes that missed batches learn from their neighbours. It shares the rounds of the {@link Flood}, and only
 * predictions travel, which hold nothing of the present scan. A node that is behind asks by sending its own. It takes
 * over the answer of a neighbour that has missed nothing, and otherwise intersects those that it hears.
 *
 * <p>A node that no detection reaches would thus always be a scan late. It says so as it asks, and its neighbours send
 * it their corrected beliefs in one closing round. Scratch space of one scan.
 */
final class CatchUp {
    /** Beliefs whose orientations are further apart than this describe the object by different axes. */
    private static final double SAME_AXES = Math.PI / 4;

    private final double minSemiAxis;
    /** Nodes that hear the same beliefs share one intersection. */
    private final Map<Set<LocalBelief>, LocalBelief> intersections = new HashMap<>();

    CatchUp(double minSemiAxis) {
        this.minSemiAxis = minSemiAxis;
    }

    List<Peer> run(List<Peer> before, Network network, Traffic traffic) {
        List<Peer> peers = before;
        BitSet speakers = new BitSet();
        for (int node = 0; node < peers.size(); node++) {
            speakers.set(node, peers.get(node).isBehind() || peers.get(node).asked());
        }
        // The nodes that have sent a belief that lacks nothing, and need not again.
        BitSet answered = new BitSet();
        for (int round = 0; round < network.rounds() && !speakers.isEmpty(); round++) {
            List<Peer> next = new ArrayList<>(peers.size());
            BitSet nextSpeakers = new BitSet();
            for (int node = 0; node < peers.size(); node++) {
                Peer peer = peers.get(node);
                if (speakers.get(node)) {
                    traffic.send(node, round, peer.belief().memory().size() + 1);
                    answered.set(node, !peer.isBehind());
                }
                List<Peer> voices = heardAt(node, peers, speakers, network.topology());
                boolean asked = voices.stream().anyMatch(Peer::isBehind) || (round > 0 && peer.asked());
                Peer wiser = peer.isBehind() ? learn(peer, voices) : peer;
                next.add(new Peer(wiser.belief(), wiser.behind(), asked));
                // A node that is still behind speaks again only if it has learnt much.
                nextSpeakers.set(
                        node,
                        wiser.isBehind()
                                ? doubt(wiser.belief()) < doubt(peer.belief()) / 2
                                : asked && !answered.get(node));
            }
            peers = next;
            speakers = nextSpeakers;
        }
        return peers;
    }

    /**
     * The closing round.
     *
     * @param before as the scan found them
     * @param after once each has corrected its prediction
     */
    List<Peer> close(List<Peer> before, List<Peer> after, Network network, Traffic traffic) {
        Topology topology = network.topology();
        BitSet speakers = new BitSet();
        for (int node = 0; node < before.size(); node++) {
            for (int k = 0; before.get(node).behind() == Peer.OUT_OF_REACH && k < topology.degree(node); k++) {
                int neighbour = topology.neighbour(node, k);
                speakers.set(neighbour, after.get(neighbour).behind() != Peer.OUT_OF_REACH);
            }
        }
        if (speakers.isEmpty()) {
            return after;
        }
        List<Peer> closed = new ArrayList<>(after.size());
        for (int node = 0; node < after.size(); node++) {
            Peer peer = after.get(node);
            if (speakers.get(node)) {
                traffic.send(node, network.rounds(), peer.belief().memory().size() + 1);
            }
            closed.add(
                    peer.behind() == Peer.OUT_OF_REACH
                            ? peer.with(learn(peer, heardAt(node, after, speakers, topology))
                                    .belief())
                            : peer);
        }
        return closed;
    }

    private static List<Peer> heardAt(int node, List<Peer> peers, BitSet speakers, Topology topology) {
        List<Peer> voices = new ArrayList<>();
        for (int k = 0; k < topology.degree(node); k++) {
            if (speakers.get(topology.neighbour(node, k))) {
                voices.add(peers.get(topology.neighbour(node, k)));
            }
        }
        return voices;
    }

    private Peer learn(Peer peer, List<Peer> voices) {
        Set<LocalBelief> beliefs = new LinkedHashSet<>(List.of(peer.belief()));
        for (Peer voice : voices) {
            if (!voice.isBehind()) {
                return voice;
            }
            beliefs.add(voice.belief());
        }
        return beliefs.size() == 1 ? peer : peer.with(intersections.computeIfAbsent(beliefs, this::intersect));
    }

    /** Covariance intersection: weights that add up to 1 count no detection twice, whatever the beliefs share. */
    private LocalBelief intersect(Set<LocalBelief> beliefs) {
        LocalBelief surest = beliefs.iterator().next();
        for (LocalBelief belief : beliefs) {
            surest = doubt(belief) < doubt(surest) ? belief : surest;
        }
        Mixture mixture = Mixture.of(surest, minSemiAxis);
        Hypothesis leader = mixture.best();
        int size = leader.state.size();
        Vector origin = leader.state.leading(size).mean();
        Symmetric matrix = Symmetric.diagonal(new double[size]);
        Vector vector = Vector.zero(size);
        double total = 0;
        for (LocalBelief belief : beliefs) {
            Hypothesis other = Mixture.of(belief, minSemiAxis).best();
            other.alignWith(leader);
            Joint state = other.state;
            double turn = Hypothesis.turn(leader.angle(), state.mean(ANGLE));
            if (Math.abs(turn) < SAME_AXES) {
                state.setMean(ANGLE, leader.angle() + turn);
                Gaussian part = state.leading(size);
                double weight = doubt(surest) / doubt(belief);
                Symmetric information = part.covariance().inverse().times(weight);
                matrix = matrix.plus(information);
                vector = vector.plus(information.times(part.mean().minus(origin)));
                total += weight;
            }
        }
        Symmetric inverse = matrix.inverse();
        Joint fused = Joint.of(new Gaussian(origin.plus(inverse.times(vector)), inverse.times(total)));
        fused.floorAxes(minSemiAxis);
        mixture.hypotheses().set(0, leader.with(fused));
        return mixture.toBelief();
    }

    /** The mean squared error that a belief expects of its centre. */
    private static double doubt(LocalBelief belief) {
        return belief.estimate().kinematics().covariance().block2().trace();
    }
}

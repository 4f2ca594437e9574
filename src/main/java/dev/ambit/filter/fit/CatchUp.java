package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;

import dev.ambit.filter.LocalBelief;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import dev.ambit.network.Network;
import dev.ambit.network.Topology;
import java.util.ArrayList;
import java.util.List;

/**
 * How nodes that missed batches learn from their neighbours. It shares the rounds of the {@link Flood}, and only
 * predictions travel, which hold nothing of the present scan. A node that is behind asks by sending its own. It takes
 * over the answer of a neighbour that has missed nothing, and otherwise intersects those that it hears.
 */
final class CatchUp {
    /** Beliefs whose orientations are further apart than this describe the object by different axes. */
    private static final double SAME_AXES = Math.PI / 4;

    private static final double POWER = 1;

    private final double minSemiAxis;

    CatchUp(double minSemiAxis) {
        this.minSemiAxis = minSemiAxis;
    }

    List<Peer> run(List<Peer> before, Network network, Traffic traffic) {
        Topology topology = network.topology();
        List<Peer> peers = before;
        boolean[] answered = new boolean[peers.size()];
        boolean[] news = new boolean[peers.size()];
        for (int node = 0; node < news.length; node++) {
            news[node] = peers.get(node).isBehind();
        }
        for (int round = 0; round < network.rounds(); round++) {
            boolean[] speaks = new boolean[peers.size()];
            boolean anyone = false;
            for (int node = 0; node < speaks.length; node++) {
                Peer peer = peers.get(node);
                speaks[node] = peer.isBehind() ? news[node] : peer.asked() && !answered[node];
                if (speaks[node]) {
                    traffic.send(node, round, peer.belief().memory().size() + 1);
                    answered[node] = !peer.isBehind();
                }
                anyone |= speaks[node];
            }
            if (!anyone) {
                break;
            }
            List<Peer> next = new ArrayList<>(peers.size());
            for (int node = 0; node < speaks.length; node++) {
                List<Peer> voices = new ArrayList<>();
                for (int k = 0; k < topology.degree(node); k++) {
                    if (speaks[topology.neighbour(node, k)]) {
                        voices.add(peers.get(topology.neighbour(node, k)));
                    }
                }
                Peer peer = peers.get(node);
                boolean asked = voices.stream().anyMatch(Peer::isBehind) || (round > 0 && peer.asked());
                Peer wiser = peer.isBehind() ? learn(peer, voices) : peer;
                news[node] = peer.isBehind() && doubt(wiser.belief()) < doubt(peer.belief()) / 2;
                next.add(new Peer(wiser.belief(), wiser.behind(), asked));
            }
            peers = next;
        }
        return peers;
    }

    private Peer learn(Peer peer, List<Peer> voices) {
        List<LocalBelief> beliefs = new ArrayList<>(List.of(peer.belief()));
        for (Peer voice : voices) {
            if (!voice.isBehind()) {
                return voice;
            }
            if (!beliefs.contains(voice.belief())) {
                beliefs.add(voice.belief());
            }
        }
        return beliefs.size() == 1 ? peer : peer.with(intersect(beliefs));
    }

    /** Covariance intersection: weights that add up to 1 count no detection twice, whatever the beliefs share. */
    private LocalBelief intersect(List<LocalBelief> beliefs) {
        LocalBelief surest = beliefs.get(0);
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
            Joint state = Mixture.of(belief, minSemiAxis).best().state;
            double turn = Hypothesis.turn(leader.angle(), state.mean(ANGLE));
            if (Math.abs(turn) < SAME_AXES) {
                state.setMean(ANGLE, leader.angle() + turn);
                Gaussian part = state.leading(size);
                double weight = Math.pow(doubt(surest) / doubt(belief), POWER);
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

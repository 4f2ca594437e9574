package dev.ambit.filter.relay;

import dev.ambit.model.Detections;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.sensor.Mark;
import dev.ambit.network.Network;
import dev.ambit.network.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;

/**
 * The spread of one scan's batches: in each round, every node broadcasts those that it first heard in the round
 * before. So a batch reaches a node in as many rounds as it is links away, and its sensor's id keeps it from counting
 * twice. A sensor with nothing to report says so, which is how a node knows when it has the whole scan.
 */
final class Flood {
    /** The sensor's id and its count. */
    private static final int BATCH_HEADER = 2;

    private final Scan scan;
    /** For each node, the sensors that it heard from. */
    private final List<BitSet> heard = new ArrayList<>();

    private int sensorCount;

    private Flood(Scan scan) {
        this.scan = scan;
    }

    /** Spreads a scan, and counts what that takes. */
    static Flood run(List<Node> nodes, Scan scan, Network network, Traffic traffic) {
        var flood = new Flood(scan);
        int[] lengths = new int[nodes.size()];
        for (int node = 0; node < lengths.length; node++) {
            flood.heard.add(new BitSet());
            lengths[node] = nodes.get(node).isSensor() ? BATCH_HEADER : 0;
        }
        for (Observation batch : scan.observations()) {
            lengths[batch.node()] = length(batch, nodes.get(batch.node()));
        }
        for (int sensor = 0; sensor < lengths.length; sensor++) {
            if (lengths[sensor] > 0) {
                flood.spread(sensor, lengths[sensor], network, traffic);
            }
        }
        return flood;
    }

    /** Every node knows the configuration, so noise and position travel only where they differ from it. */
    private static int length(Observation batch, Node sensor) {
        Detections detections = batch.detections();
        if (detections.size() == 0) {
            return BATCH_HEADER;
        }
        boolean usualNoise = detections.hasCommonNoise() && detections.noise(0).equals(sensor.noise());
        boolean hasSpeeds = detections.marks().has(Mark.DOPPLER);
        boolean hasOcclusion = batch.occlusion() != null;
        boolean needsPosition = (batch.returns() == Returns.OUTLINE || hasSpeeds || hasOcclusion)
                && !Objects.equals(batch.position(), sensor.position());
        return BATCH_HEADER
                + (hasSpeeds ? 3 : 2) * detections.size()
                + (hasOcclusion ? 2 : 0)
                + (usualNoise ? 0 : detections.covariances().size())
                + (needsPosition ? 2 : 0);
    }

    private void spread(int sensor, int length, Network network, Traffic traffic) {
        sensorCount++;
        Topology topology = network.topology();
        int[] distances = topology.distancesFrom(sensor);
        for (int node = 0; node < distances.length; node++) {
            if (distances[node] <= network.rounds()) {
                heard.get(node).set(sensor);
            }
            if (distances[node] < network.rounds() && hasSilentNeighbour(node, distances, topology)) {
                traffic.send(node, distances[node], length);
            }
        }
    }

    /** A node that has heard a batch from all its neighbours has no one to tell. */
    private static boolean hasSilentNeighbour(int node, int[] distances, Topology topology) {
        for (int k = 0; k < topology.degree(node); k++) {
            if (distances[topology.neighbour(node, k)] >= distances[node]) {
                return true;
            }
        }
        return false;
    }

    boolean isWholeAt(int node) {
        return heard.get(node).cardinality() == sensorCount;
    }

    BitSet heardAt(int node) {
        return heard.get(node);
    }

    List<Observation> batchesOf(BitSet sensors) {
        return scan.observations().stream()
                .filter(batch -> sensors.get(batch.node()))
                .toList();
    }
}

package dev.ambit.filter.relay;

import dev.ambit.model.Detections;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.sensor.Mark;
import dev.ambit.network.Network;
import dev.ambit.network.Topology;
import java.util.Arrays;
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
    /** For each node: the numbers in its batch, or 0 if it is no sensor. */
    private final int[] lengths;
    /** For each node: the sensors that it has heard from. */
    private final BitSet[] heard;

    private final BitSet withDetections = new BitSet();
    private final int sensorCount;

    private Flood(List<Node> nodes, Scan scan) {
        this.scan = scan;
        lengths = nodes.stream()
                .mapToInt(node -> node.isSensor() ? BATCH_HEADER : 0)
                .toArray();
        for (Observation batch : scan.observations()) {
            lengths[batch.node()] = length(batch, nodes.get(batch.node()));
            withDetections.set(batch.node(), batch.detections().size() > 0);
        }
        sensorCount = (int) Arrays.stream(lengths).filter(length -> length > 0).count();
        heard = new BitSet[lengths.length];
        Arrays.setAll(heard, node -> new BitSet());
    }

    /** Spreads a scan, and counts what that takes. */
    static Flood run(List<Node> nodes, Scan scan, Network network, Traffic traffic) {
        var flood = new Flood(nodes, scan);
        flood.spread(network, traffic);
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

    private void spread(Network network, Traffic traffic) {
        Topology topology = network.topology();
        // For each node: the batches that it has just heard, and which no one has yet heard from it.
        BitSet[] news = new BitSet[heard.length];
        for (int node = 0; node < news.length; node++) {
            news[node] = new BitSet();
            news[node].set(node, lengths[node] > 0);
        }
        for (int round = 0; round < network.rounds() && Arrays.stream(news).anyMatch(set -> !set.isEmpty()); round++) {
            for (int node = 0; node < news.length; node++) {
                int numbers = worthSending(node, news[node], topology);
                if (numbers > 0) {
                    traffic.send(node, round, numbers);
                }
            }
            takeIn(news);
            BitSet[] sent = news;
            news = new BitSet[sent.length];
            for (int node = 0; node < news.length; node++) {
                news[node] = received(node, round, sent, topology);
            }
        }
        takeIn(news);
    }

    private void takeIn(BitSet[] news) {
        for (int node = 0; node < news.length; node++) {
            heard[node].or(news[node]);
        }
    }

    /** The length of a node's news, but for the batches that all its neighbours have sent it. */
    private int worthSending(int node, BitSet news, Topology topology) {
        if (news.isEmpty()) {
            return 0;
        }
        var knownToAll = (BitSet) news.clone();
        for (int k = 0; k < topology.degree(node) && !knownToAll.isEmpty(); k++) {
            knownToAll.and(heard[topology.neighbour(node, k)]);
        }
        int numbers = 0;
        for (int sensor = news.nextSetBit(0); sensor >= 0; sensor = news.nextSetBit(sensor + 1)) {
            numbers += knownToAll.get(sensor) ? 0 : lengths[sensor];
        }
        return numbers;
    }

    private BitSet received(int node, int round, BitSet[] sent, Topology topology) {
        var news = new BitSet();
        int speakers = isWholeAt(node) ? 0 : topology.degree(node);
        for (int k = 0; k < speakers; k++) {
            int neighbour = topology.neighbour(node, k);
            if (round > 0) {
                news.or(sent[neighbour]);
            } else if (lengths[neighbour] > 0) {
                // The same, without a pass over a whole set for its one member.
                news.set(neighbour);
            }
        }
        news.andNot(heard[node]);
        return news;
    }

    boolean isWholeAt(int node) {
        return heard[node].cardinality() == sensorCount;
    }

    /** The sensors whose detections reached a node. */
    BitSet detectionsAt(int node) {
        var sensors = (BitSet) withDetections.clone();
        sensors.and(heard[node]);
        return sensors;
    }

    List<Observation> batchesOf(BitSet sensors) {
        return scan.observations().stream()
                .filter(batch -> sensors.get(batch.node()))
                .toList();
    }
}

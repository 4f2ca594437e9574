package dev.ambit.network;

import dev.ambit.model.TrackerConfig;

/** The links that are up during a scan, and the number of rounds L in which nodes may talk over them. */
public final class Network {
    /** What a centralized filter is given. */
    public static final Network NONE = new Network(Topology.of(1, (first, second) -> false), 1);

    /** Forming Π^L costs as much as averaging rows as long as the network, so large networks go round by round. */
    private static final int LARGEST_FOLDED = 128;

    private final Topology topology;
    private final int rounds;
    private final Weights weights;
    private final int passes;

    public Network(Topology topology, int rounds) {
        this.topology = topology;
        this.rounds = rounds;
        Weights oneRound = Weights.metropolis(topology);
        int size = topology.size();
        boolean fold = size <= LARGEST_FOLDED && (long) size * size < (long) rounds * oneRound.entryCount();
        weights = fold ? oneRound.power(rounds) : oneRound;
        passes = fold ? 1 : rounds;
    }

    /** The network of a valid configuration, with all its links up. */
    public static Network of(TrackerConfig config) {
        return config.algorithm().isDistributed()
                ? new Network(
                        Topology.of(config.nodes(), config.links()),
                        config.consensus().iterations())
                : NONE;
    }

    public Topology topology() {
        return topology;
    }

    public int rounds() {
        return rounds;
    }

    /** Definition 1: L times, each node replaces its row by the Metropolis average of its own and its neighbours'. */
    public void average(NodeValues values) {
        for (int pass = 0; pass < passes; pass++) {
            values.mix(weights);
        }
    }

    /** The multiplications that {@link #average} makes for each column. */
    public long averagingCost() {
        return (long) passes * weights.entryCount();
    }
}

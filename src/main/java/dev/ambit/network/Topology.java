package dev.ambit.network;

import dev.ambit.math.Vec2;
import dev.ambit.model.Links;
import dev.ambit.model.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An undirected graph over the nodes 0 to size − 1. */
public final class Topology {
    /** The distance to a node that cannot be reached. */
    public static final int UNREACHABLE = Integer.MAX_VALUE;

    /** Decides on a link; asked once for each candidate, with {@code first < second}, in ascending order. */
    @FunctionalInterface
    public interface LinkTest {
        boolean linked(int first, int second);
    }

    private final int[][] neighbours;

    private Topology(BitSet[] adjacency) {
        neighbours = Arrays.stream(adjacency).map(row -> row.stream().toArray()).toArray(int[][]::new);
    }

    public static Topology of(int size, LinkTest test) {
        BitSet[] adjacency = unlinked(size);
        for (int first = 0; first < size; first++) {
            for (int second = first + 1; second < size; second++) {
                if (test.linked(first, second)) {
                    link(adjacency, first, second);
                }
            }
        }
        return new Topology(adjacency);
    }

    /** For a valid configuration: listed links join known nodes, and a range needs every position. */
    public static Topology of(List<Node> nodes, Links links) {
        if (links instanceof Links.InRange inRange) {
            List<Vec2> at = nodes.stream()
                    .map(node -> Objects.requireNonNull(node.position()))
                    .toList();
            return of(nodes.size(), (a, b) -> at.get(a).minus(at.get(b)).length() <= inRange.range());
        }
        if (links instanceof Links.Listed listed) {
            Map<String, Integer> indices = new HashMap<>();
            nodes.forEach(node -> indices.put(node.id(), indices.size()));
            BitSet[] adjacency = unlinked(nodes.size());
            for (Links.Pair pair : listed.pairs()) {
                link(
                        adjacency,
                        Objects.requireNonNull(indices.get(pair.first())),
                        Objects.requireNonNull(indices.get(pair.second())));
            }
            return new Topology(adjacency);
        }
        return of(nodes.size(), (a, b) -> true);
    }

    private static BitSet[] unlinked(int size) {
        return Stream.generate(BitSet::new).limit(size).toArray(BitSet[]::new);
    }

    private static void link(BitSet[] adjacency, int first, int second) {
        adjacency[first].set(second);
        adjacency[second].set(first);
    }

    /** With only those of its links that pass the test. */
    public Topology keeping(LinkTest test) {
        BitSet[] adjacency = unlinked(size());
        for (int node = 0; node < size(); node++) {
            for (int neighbour : neighbours[node]) {
                if (node < neighbour && test.linked(node, neighbour)) {
                    link(adjacency, node, neighbour);
                }
            }
        }
        return new Topology(adjacency);
    }

    public int size() {
        return neighbours.length;
    }

    public int degree(int node) {
        return neighbours[node].length;
    }

    /** A node's k-th neighbour, in ascending order. */
    public int neighbour(int node, int k) {
        return neighbours[node][k];
    }

    public int linkCount() {
        return Arrays.stream(neighbours).mapToInt(row -> row.length).sum() / 2;
    }

    /** For each node, the number of links to the nearest source, or {@link #UNREACHABLE}. */
    public int[] distancesFrom(int... sources) {
        int[] distances = new int[size()];
        Arrays.fill(distances, UNREACHABLE);
        int[] queue = Arrays.copyOf(sources, size() + sources.length);
        for (int source : sources) {
            distances[source] = 0;
        }
        for (int head = 0, tail = sources.length; head < tail; head++) {
            for (int neighbour : neighbours[queue[head]]) {
                if (distances[neighbour] == UNREACHABLE) {
                    distances[neighbour] = distances[queue[head]] + 1;
                    queue[tail++] = neighbour;
                }
            }
        }
        return distances;
    }

    /** The connected pieces, in the order of their first nodes. */
    public List<List<Integer>> pieces() {
        List<List<Integer>> pieces = new ArrayList<>();
        BitSet placed = new BitSet();
        for (int first = 0; first < size(); first = placed.nextClearBit(first)) {
            int[] distances = distancesFrom(first);
            List<Integer> piece = IntStream.range(0, size())
                    .filter(node -> distances[node] != UNREACHABLE)
                    .boxed()
                    .toList();
            piece.forEach(placed::set);
            pieces.add(piece);
        }
        return pieces;
    }
}

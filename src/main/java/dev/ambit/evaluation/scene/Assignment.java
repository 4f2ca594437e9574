package dev.ambit.evaluation.scene;

import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.matching.MaximumWeightBipartiteMatching;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Pairs objects with tracks so that the sum of distances is least, where being left over costs an object its reach. */
final class Assignment {
    /** Bounds the work under a reach that spans a whole crowd. */
    private static final int MOST_CANDIDATES = 16;

    private Assignment() {}

    static Map<TrueObject, Sighting> of(
            List<TrueObject> objects, List<Sighting> tracks, ToDoubleFunction<TrueObject> reach) {
        // Objects are the vertices from 0 up, and tracks those from −1 down.
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        var index = new HPRtree();
        for (int t = 0; t < tracks.size(); t++) {
            index.insert(around(tracks.get(t).body().centre(), 0), t);
        }
        for (int o = 0; o < objects.size(); o++) {
            TrueObject object = objects.get(o);
            double limit = reach.applyAsDouble(object);
            List<Integer> near = new ArrayList<>();
            index.query(around(object.centre(), limit), t -> near.add((Integer) t));
            near.removeIf(t -> tracks.get(t).distanceTo(object) >= limit);
            near.sort(Comparator.comparingDouble(t -> tracks.get(t).distanceTo(object)));
            for (int t : near.subList(0, Math.min(near.size(), MOST_CANDIDATES))) {
                Graphs.addEdgeWithVertices(graph, o, ~t, limit - tracks.get(t).distanceTo(object));
            }
        }
        Map<TrueObject, Sighting> pairs = new LinkedHashMap<>();
        for (DefaultWeightedEdge edge : heaviestMatching(graph)) {
            pairs.put(objects.get(graph.getEdgeSource(edge)), tracks.get(~graph.getEdgeTarget(edge)));
        }
        return pairs;
    }

    /** The most scans that objects can share with tracks if each has one for good, given each object's by track id. */
    static long mostShared(List<Map<Long, Integer>> scansByTrack) {
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        Map<Long, Integer> vertices = new HashMap<>();
        for (int o = 0; o < scansByTrack.size(); o++) {
            for (Map.Entry<Long, Integer> shared : scansByTrack.get(o).entrySet()) {
                int track = vertices.computeIfAbsent(shared.getKey(), id -> ~vertices.size());
                Graphs.addEdgeWithVertices(graph, o, track, shared.getValue());
            }
        }
        return Math.round(heaviestMatching(graph).stream()
                .mapToDouble(graph::getEdgeWeight)
                .sum());
    }

    private static List<DefaultWeightedEdge> heaviestMatching(Graph<Integer, DefaultWeightedEdge> graph) {
        return new ConnectivityInspector<>(graph)
                .connectedSets().stream()
                        .flatMap(component -> heaviestMatching(graph, component).stream())
                        .toList();
    }

    private static Set<DefaultWeightedEdge> heaviestMatching(
            Graph<Integer, DefaultWeightedEdge> graph, Set<Integer> component) {
        if (component.size() == 2) {
            return graph.edgesOf(component.iterator().next());
        }
        Set<Integer> objects = new HashSet<>();
        Set<Integer> tracks = new HashSet<>();
        component.forEach(vertex -> (vertex >= 0 ? objects : tracks).add(vertex));
        return new MaximumWeightBipartiteMatching<>(new AsSubgraph<>(graph, component), objects, tracks)
                .getMatching()
                .getEdges();
    }

    private static Envelope around(Vec2 centre, double reach) {
        return new Envelope(centre.x() - reach, centre.x() + reach, centre.y() - reach, centre.y() + reach);
    }
}

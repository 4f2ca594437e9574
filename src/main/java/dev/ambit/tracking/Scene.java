package dev.ambit.tracking;

import dev.ambit.filter.Belief;
import dev.ambit.filter.LocalBelief;
import dev.ambit.tracking.alignment.Alignment;
import dev.ambit.tracking.association.prior.ClutterMap;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All tracks after a scan.
 *
 * @param time that scan's, or −∞ before the first
 * @param nodeIds the nodes to which the local beliefs of a distributed tracker belong
 * @param dropped how many tracks that scan dropped to stay within {@code maxTracks}
 * @param alignment what the scans up to that one say of the sensors' poses and clocks
 * @param clutter for each node of a tracker of many objects
 */
public record Scene(
        double time,
        List<String> nodeIds,
        List<Track> tracks,
        int dropped,
        Alignment alignment,
        List<ClutterMap> clutter) {
    public static final Scene EMPTY = new Scene(Double.NEGATIVE_INFINITY, List.of(), List.of(), 0);

    public Scene {
        nodeIds = List.copyOf(nodeIds);
        tracks = List.copyOf(tracks);
        clutter = List.copyOf(clutter);
    }

    public Scene(double time, List<String> nodeIds, List<Track> tracks, int dropped) {
        this(time, nodeIds, tracks, dropped, Alignment.NONE, List.of());
    }

    /** Whether any scan has led to it. */
    public boolean hasBegun() {
        return time != Double.NEGATIVE_INFINITY;
    }

    public Scene withTracks(List<Track> tracks) {
        return new Scene(time, nodeIds, tracks, dropped, alignment, clutter);
    }

    public Scene withAlignment(Alignment alignment) {
        return new Scene(time, nodeIds, tracks, dropped, alignment, clutter);
    }

    public Scene withClutter(List<ClutterMap> clutter) {
        return new Scene(time, nodeIds, tracks, dropped, alignment, clutter);
    }

    /** For a configuration whose nodes may differ. A new node starts from the track's estimate. */
    public Scene adaptedTo(Setup setup) {
        if (!setup.config().algorithm().isDistributed() || nodeIds.equals(setup.nodeIds())) {
            return this;
        }
        int[] former = setup.nodeIds().stream().mapToInt(nodeIds::indexOf).toArray();
        return new Scene(
                time,
                setup.nodeIds(),
                tracks.stream().map(track -> adapted(track, former)).toList(),
                dropped,
                alignment,
                List.of());
    }

    private static Track adapted(Track track, int[] former) {
        LocalBelief newcomer = LocalBelief.of(track.belief().fused());
        return track.withBelief(new Belief(IntStream.range(0, former.length)
                .mapToObj(node ->
                        former[node] < 0 ? newcomer : track.belief().nodes().get(former[node]))
                .toList()));
    }
}

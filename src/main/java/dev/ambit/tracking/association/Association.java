package dev.ambit.tracking.association;

import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One scan shared out among tracks, new objects and clutter:
 *
 * <ol>
 *   <li>tracks whose place is well known claim single detections ({@link Claims});
 *   <li>they give up clutter at their edges, and any second object ({@link Review});
 *   <li>what is left is clustered ({@link Clustering}), and the other tracks look among the clusters ({@link Search});
 *   <li>clusters that are unlikely to be clutter are new objects, unless they are parts of others ({@link Merging}).
 * </ol>
 */
public final class Association {
    /** The log odds below which a cluster starts no track, and a tentative track is given up. */
    public static final double HOPELESS = -6;

    /** How many semi-axes a track's place may be in doubt for it to claim single detections. */
    private static final double LOCATED = 4;

    private static final double LOCATED_AFTER_A_MISS = 1;

    /** The least number of clusters that is considered, the likeliest first. */
    private static final int CLUSTERS = 4096;

    /**
     * What a scan has for a track or a new object.
     *
     * @param scan its detections, which may be none
     * @param evidence what they add to its score
     * @param doubled whether it looks like a part of an older track
     * @param merged whether that track has taken it over
     * @param overgrown whether its estimate has spread over a second object
     */
    public record Finding(
            Scan scan,
            double evidence,
            boolean doubled,
            boolean merged,
            boolean overgrown,
            @Nullable Footprint footprint) {}

    private final Cloud cloud;
    private final Sizes sizes;
    private final List<Share> tracks;
    private final List<Share> newcomers = new ArrayList<>();
    private int passedOver;

    /** @param predictions from the oldest track on */
    public Association(Scan scan, List<Prediction> predictions, TrackerConfig config) {
        cloud = new Cloud(scan);
        double blur = cloud.size() == 0 ? 0 : cloud.blur(cloud.all());
        sizes = Sizes.of(config, blur);
        tracks = predictions.stream().map(Share::new).toList();
        if (cloud.size() > 0) {
            IntStream.Builder loose = IntStream.builder();
            List<Cluster> clusters = likeliest(
                    claim(blur), Math.max(CLUSTERS, 2L * config.surveillance().maxTracks()));
            for (Cluster cluster : Search.assign(tracks, clusters, sizes)) {
                if (cluster.score() > HOPELESS) {
                    var share = new Share(null);
                    share.take(cluster.members(), cluster.score());
                    newcomers.add(share);
                } else {
                    Arrays.stream(cluster.members()).forEach(loose);
                }
            }
            List<Share> all = new ArrayList<>(tracks);
            all.addAll(newcomers);
            Ends.extend(cloud, all, loose.build().toArray(), sizes);
            Merging.apply(cloud, sizes, all);
            newcomers.removeIf(share -> share.merged);
        }
    }

    /** Lets the located tracks claim their detections, and clusters the rest. */
    private List<Cluster> claim(double blur) {
        List<Share> located = tracks.stream().filter(this::isLocated).toList();
        var claims = new Claims(cloud, located.stream().map(Share::prediction).toList(), sizes, blur);
        int[][] owned = claims.owned();
        for (int t = 0; t < owned.length; t++) {
            located.get(t).take(owned[t], claims.logRatio(t));
        }
        int[] unowned = Glimpses.distribute(cloud, claims.unowned(), located, sizes, blur);
        var review = new Review(cloud, sizes, claims.clutter());
        int[] released = cloud.each(owned.length)
                .mapToObj(t -> review.apply(located.get(t), claims.box(t), claims.clutterAt(t)))
                .flatMapToInt(Arrays::stream)
                .toArray();
        return Clustering.of(cloud, Sets.union(unowned, released), sizes, claims.clutter());
    }

    private boolean isLocated(Share share) {
        Prediction track = share.prediction();
        double size =
                Math.max(Box.of(track.estimate()).longer(), sizes.typical().x());
        return track.hits() > 1 && track.doubt() <= size * (track.fresh() ? LOCATED : LOCATED_AFTER_A_MISS);
    }

    private List<Cluster> likeliest(List<Cluster> clusters, long most) {
        List<Cluster> sorted = new ArrayList<>(clusters);
        sorted.sort(Comparator.comparingDouble(Cluster::score).reversed());
        int kept = (int) Math.min(most, sorted.size());
        passedOver = (int) sorted.stream()
                .skip(kept)
                .filter(cluster -> cluster.score() > HOPELESS)
                .count();
        return sorted.subList(0, kept);
    }

    /** For the prediction in this place. Several threads may ask at once. */
    public Finding ofTrack(int index) {
        Share share = tracks.get(index);
        double miss = share.prediction().miss();
        // Either the detections are the object's, or it was missed and they are clutter.
        double evidence = share.isSeen()
                ? Math.max(miss, share.logRatio) + Math.log1p(Math.exp(-Math.abs(share.logRatio - miss)))
                : miss;
        return finding(share, evidence);
    }

    private Finding finding(Share share, double evidence) {
        Footprint footprint = cloud.hasOutlines() && share.members.length >= Footprint.FEWEST
                ? Footprint.of(cloud, share.members, cloud.time())
                : null;
        return new Finding(
                cloud.select(share.members), evidence, share.doubled, share.merged, share.overgrown, footprint);
    }

    public int newcomerCount() {
        return newcomers.size();
    }

    /** New objects come in order, the likeliest first. */
    public Finding ofNewcomer(int index) {
        Share share = newcomers.get(index);
        return finding(share, share.logRatio);
    }

    /** How many further new objects there was no room to consider. */
    public int passedOver() {
        return passedOver;
    }

    /** The longer semi-axis of a typical object. */
    public double typicalSize() {
        return sizes.typical().x();
    }
}

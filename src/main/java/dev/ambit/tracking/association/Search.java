package dev.ambit.tracking.association;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.locationtech.jts.geom.Envelope;

/**
 * Finds whole clusters for the tracks that have no detections yet: those whose speed is still unknown, that have
 * coasted, or whose object has swerved out of its gate.
 */
final class Search {
    /** The squared Mahalanobis distance beyond which a cluster is not a track's. */
    private static final double GATE = 16;

    /** Below this score, a confirmed track has missed so many scans that its object may well be gone. */
    private static final double ALIVE = 6;

    /** How many of its likeliest clusters a track competes for. */
    private static final int MOST_OPTIONS = 8;

    /** @param gain the log odds of this pairing against a miss, with the cluster clutter or a new object */
    private record Option(Share share, int cluster, double logRatio, double gain) {}

    private static final Comparator<Option> BEST_FIRST =
            Comparator.comparingDouble(Option::gain).reversed();

    private Search() {}

    /** Pairs them off, the likeliest pair first, and gives the clusters that are left. */
    static List<Cluster> assign(List<Share> shares, List<Cluster> clusters, Sizes sizes) {
        List<Share> seekers = shares.stream().filter(share -> !share.isSeen()).toList();
        if (seekers.isEmpty() || clusters.isEmpty()) {
            return clusters;
        }
        var index = new Neighbours(clusters.size(), c -> around(clusters.get(c).mean(), 0, 0));
        List<Option> options = new ArrayList<>();
        seekers.forEach(share -> options.addAll(options(share, clusters, index, sizes)));
        options.sort(BEST_FIRST);
        boolean[] taken = new boolean[clusters.size()];
        for (Option option : options) {
            if (!taken[option.cluster] && !option.share.isSeen()) {
                taken[option.cluster] = true;
                option.share.take(clusters.get(option.cluster).members(), option.logRatio);
            }
        }
        List<Cluster> left = new ArrayList<>();
        for (int c = 0; c < taken.length; c++) {
            if (!taken[c]) {
                left.add(clusters.get(c));
            }
        }
        return left;
    }

    private static List<Option> options(Share share, List<Cluster> clusters, Neighbours index, Sizes sizes) {
        Prediction track = Objects.requireNonNull(share.track);
        Estimate estimate = track.estimate();
        Box box = Box.of(estimate);
        // The mean of a cluster may lie anywhere on the object.
        Sym2 spread = Sym2.diagonal(
                        Math.pow(box.semiAxes().x(), 2), Math.pow(box.semiAxes().y(), 2))
                .rotated(estimate.orientation())
                .plus(Sym2.isotropic(Math.pow(sizes.typical().y(), 2)))
                .times(0.25)
                .plus(estimate.kinematics().covariance().block2());
        Sym2 information = spread.inverse();
        double peak = 1 / (2 * Math.PI * Math.sqrt(spread.determinant()));
        List<Option> options = new ArrayList<>();
        for (int c :
                index.touching(around(box.centre(), Math.sqrt(GATE * spread.xx()), Math.sqrt(GATE * spread.yy())))) {
            Cluster cluster = clusters.get(c);
            double distance = information.quadratic(cluster.mean().minus(box.centre()));
            if (distance < GATE) {
                double logRatio = cluster.logRatio(track.rate()) + Math.log(peak * cluster.area()) - distance / 2;
                double gain = logRatio
                        - track.miss()
                        + Math.min(0, track.score() - (track.confirmed() ? ALIVE : 0))
                        - Math.max(0, cluster.score());
                // Of two doubtful stories for a cluster, the likelier one goes on.
                boolean likelier = (track.confirmed() || track.score() > 0)
                        ? gain > 0
                        : track.score() + logRatio > cluster.score() && cluster.score() < Cluster.STRONG;
                if (logRatio > track.miss() && likelier) {
                    options.add(new Option(share, c, logRatio, gain + (track.confirmed() ? 1 : 0)));
                }
            }
        }
        options.sort(BEST_FIRST);
        return options.subList(0, Math.min(options.size(), MOST_OPTIONS));
    }

    private static Envelope around(Vec2 centre, double x, double y) {
        return new Envelope(centre.x() - x, centre.x() + x, centre.y() - y, centre.y() + y);
    }
}

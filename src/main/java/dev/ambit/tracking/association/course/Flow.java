package dev.ambit.tracking.association.course;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.evidence.Mobility;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The tracks that are known to be under way. A new object most often moves as one of those near it does. */
public final class Flow {
    /** In typical lengths: a track this far ahead of another, or this far beside it, is half as likely to go with it. */
    private static final double AHEAD = 8;

    private static final double BESIDE = 2;

    /** The odds that a new object goes with one that is just by it, against its going any way. */
    private static final double FOLLOWS = 6;

    /** The share of their speed by which two in one stream differ. */
    private static final double UNLIKE = 0.12;

    private static final int MOST_LEADERS = 3;
    private static final double NEGLIGIBLE = 0.01;

    private final Catalogue catalogue;
    private final List<Leader> leaders;

    /** @param axis along its course, and as long as one over a typical length */
    private record Leader(Estimate estimate, Vec2 place, Vec2 axis) {
        static Leader of(Estimate estimate, double length) {
            Vec2 velocity = estimate.velocity();
            return new Leader(estimate, estimate.position(), velocity.times(1 / (velocity.length() * length)));
        }

        double nearness(Vec2 follower) {
            Vec2 offset = follower.minus(place).rotated(axis.x(), -axis.y());
            return 1 / (1 + offset.x() * offset.x() / (AHEAD * AHEAD) + offset.y() * offset.y() / (BESIDE * BESIDE));
        }
    }

    public Flow(List<Track> tracks, Catalogue catalogue) {
        this.catalogue = catalogue;
        leaders = tracks.stream()
                .filter(track ->
                        track.isPublished() && track.evidence().mobility().moved())
                .map(track -> track.belief().fused())
                .filter(estimate -> Mobility.sureSpeed(estimate) > catalogue.slow)
                .map(estimate -> Leader.of(estimate, catalogue.typical.length().mean()))
                .toList();
    }

    /** A prediction as it would be behind each of the nearest leaders. The weights are odds against its own. */
    List<Way> joinedBy(Estimate predicted) {
        double[] nearness = new double[leaders.size()];
        Vec2 place = predicted.position();
        Arrays.setAll(nearness, k -> leaders.get(k).nearness(place));
        List<Way> ways = new ArrayList<>(MOST_LEADERS);
        for (int round = 0; round < Math.min(MOST_LEADERS, nearness.length); round++) {
            int nearest = 0;
            for (int k = 1; k < nearness.length; k++) {
                nearest = nearness[k] > nearness[nearest] ? k : nearest;
            }
            ways.add(following(leaders.get(nearest).estimate, nearness[nearest], predicted));
            nearness[nearest] = 0;
        }
        ways.removeIf(way -> !(way.weight() > NEGLIGIBLE));
        return ways;
    }

    private Way following(Estimate leader, double nearness, Estimate follower) {
        Vec2 velocity = leader.velocity();
        Sym2 doubt = Way.velocityDoubt(leader).plus(Sym2.isotropic(UNLIKE * UNLIKE * velocity.dot(velocity)));
        double odds = FOLLOWS * nearness * support(follower, velocity, doubt);
        return Way.given(odds, follower, velocity, doubt);
    }

    /** How much denser an estimate is at a velocity than a new track's was, which is what its detections have said for that. */
    double support(Estimate estimate, Vec2 velocity, Sym2 doubt) {
        Sym2 spread = Way.velocityDoubt(estimate).plus(doubt);
        double atBirth = Math.pow(catalogue.typical.maxSpeed(), 2) / 4;
        double miss = spread.inverse().quadratic(velocity.minus(estimate.velocity()));
        return atBirth / Math.sqrt(spread.determinant()) * Math.exp((velocity.dot(velocity) / atBirth - miss) / 2);
    }
}

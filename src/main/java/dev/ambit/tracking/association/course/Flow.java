package dev.ambit.tracking.association.course;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.evidence.Mobility;
import java.util.Comparator;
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

    private final Catalogue catalogue;
    private final List<Estimate> leaders;

    public Flow(List<Track> tracks, Catalogue catalogue) {
        this.catalogue = catalogue;
        leaders = tracks.stream()
                .filter(track ->
                        track.isPublished() && track.evidence().mobility().moved())
                .map(track -> track.belief().fused())
                .filter(estimate -> Mobility.sureSpeed(estimate) > catalogue.slow)
                .toList();
    }

    /** A prediction as it would be behind each of the nearest leaders. The weights are odds against its own. */
    List<Way> joinedBy(Estimate predicted) {
        return leaders.stream()
                .sorted(Comparator.comparingDouble(leader -> -nearness(leader, predicted)))
                .limit(MOST_LEADERS)
                .map(leader -> following(leader, predicted))
                .filter(way -> way.weight() > 0.01)
                .toList();
    }

    private double nearness(Estimate leader, Estimate follower) {
        Vec2 heading = leader.velocity().times(1 / leader.velocity().length());
        Vec2 offset = follower.position()
                .minus(leader.position())
                .rotated(heading.x(), -heading.y())
                .times(1 / catalogue.typical.length().mean());
        return 1 / (1 + Math.pow(offset.x() / AHEAD, 2) + Math.pow(offset.y() / BESIDE, 2));
    }

    private Way following(Estimate leader, Estimate follower) {
        Vec2 velocity = leader.velocity();
        Sym2 doubt = Way.velocityDoubt(leader).plus(Sym2.isotropic(UNLIKE * UNLIKE * velocity.dot(velocity)));
        double odds = FOLLOWS * nearness(leader, follower) * support(follower, velocity, doubt);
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

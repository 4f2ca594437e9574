package dev.ambit.tracking.alignment;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Filter;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * While sensors disagree, an object gets a track for each, or one that grows to hold the points of both. So when a
 * correction jumps, a track that it takes onto another becomes that one. The others whose points it moves give back that
 * much of their size, which no filter would unlearn quickly, and doubt what is left.
 */
public final class Unlearning {
    /** A smaller jump than this share of a sensor's reach is left to the filter. */
    private static final double JUMP = 0.25;

    /** Seconds in which the points' jump could pass for the object's motion. */
    private static final double SETTLING = 1;

    private Unlearning() {}

    /** One sensor's correction, as a scan has changed it. */
    private record Revision(Landmarks sensor, Misalignment from, Misalignment to, double range) {
        static List<Revision> between(Alignment before, Alignment next) {
            if (before.applied().equals(next.applied())) {
                return List.of();
            }
            List<Misalignment> earlier = before.adaptedTo(next.mounts()).applied();
            return IntStream.range(0, earlier.size())
                    .filter(node -> !earlier.get(node).equals(next.applied().get(node)))
                    .mapToObj(node -> {
                        Landmarks sensor = next.sensors().get(node);
                        return new Revision(
                                sensor, earlier.get(node), next.applied().get(node), 2 * sensor.range());
                    })
                    .toList();
        }

        /** How far it moves the sensor's points of an object, unless that is little or the object is out of sight. */
        Optional<Vec2> jump(Estimate at) {
            Vec2 jump = to.displacement(at.position(), at.velocity(), sensor.pivot())
                    .minus(from.displacement(at.position(), at.velocity(), sensor.pivot()));
            boolean inSight = at.position().minus(sensor.pivot()).length() <= range + jump.length();
            return jump.length() > JUMP * sensor.reach() && inSight ? Optional.of(jump) : Optional.empty();
        }
    }

    /** The scene from which to track a scan that has changed the alignment to {@code next}. */
    public static Scene of(Scene before, Alignment next, Filter filter) {
        Scene scene = before;
        for (Revision revision : Revision.between(before.alignment(), next)) {
            scene = scene.withTracks(after(scene.tracks(), revision, filter));
        }
        return scene;
    }

    /** The same for the belief of an only object. */
    public static Belief of(Belief belief, Alignment before, Alignment next, Filter filter) {
        Belief after = belief;
        for (Revision revision : Revision.between(before, next)) {
            Estimate estimate = after.fused().canonical();
            after = revision.jump(estimate)
                    .map(jump -> filter.start(doubted(estimate, jump)))
                    .orElse(after);
        }
        return after;
    }

    private static List<Track> after(List<Track> tracks, Revision revision, Filter filter) {
        List<Estimate> estimates =
                tracks.stream().map(track -> track.belief().fused().canonical()).toList();
        List<Track> after = new ArrayList<>(tracks);
        var doubles = new BitSet();
        for (int k = 0; k < tracks.size(); k++) {
            Estimate estimate = estimates.get(k);
            Vec2 jump = revision.jump(estimate).orElse(null);
            if (jump != null) {
                after.set(k, after.get(k).withBelief(filter.start(doubted(estimate, jump))));
                int twin = twin(k, jump, estimates, doubles);
                if (twin >= 0) {
                    doubles.set(k);
                    // Scenes list tracks from the oldest on, and clients have known that one's id the longer.
                    boolean keepsId = tracks.get(k).isPublished()
                            && (k < twin || !tracks.get(twin).isPublished());
                    after.set(
                            twin,
                            keepsId ? after.get(k).withBelief(after.get(twin).belief()) : after.get(twin));
                }
            }
        }
        return IntStream.range(0, after.size())
                .filter(k -> !doubles.get(k))
                .mapToObj(after::get)
                .toList();
    }

    /** The track onto which the jump takes this one, or −1. */
    private static int twin(int track, Vec2 jump, List<Estimate> estimates, BitSet gone) {
        Estimate own = estimates.get(track);
        for (int k = gone.nextClearBit(0); k < estimates.size(); k = gone.nextClearBit(k + 1)) {
            Estimate other = estimates.get(k);
            if (other.position().minus(own.position().plus(jump)).length() < jump.length() / 2
                    && other.velocity().minus(own.velocity()).length()
                            < own.velocity().length() / 2 + jump.length() / SETTLING / 2) {
                return k;
            }
        }
        return -1;
    }

    private static Estimate doubted(Estimate estimate, Vec2 jump) {
        double variance = jump.dot(jump) / 4;
        Gaussian motion = estimate.kinematics();
        Symmetric doubt = Symmetric.of(
                motion.size(), (i, j) -> i != j || i >= 4 ? 0 : i < 2 ? variance : variance / (SETTLING * SETTLING));
        Vec2 along = jump.rotated(-estimate.orientation());
        Vec2 axes = estimate.semiAxes();
        double first = Math.max(axes.x() - Math.abs(along.x()) / 2, axes.x() / 2);
        double second = Math.max(axes.y() - Math.abs(along.y()) / 2, axes.y() / 2);
        Symmetric sizeDoubt = Symmetric.diagonal(
                Math.min(variance / axes.dot(axes), 1) / 10,
                Math.pow(axes.x() - first, 2),
                Math.pow(axes.y() - second, 2));
        return new Estimate(
                new Gaussian(motion.mean(), motion.covariance().plus(doubt)),
                new Gaussian(
                        Vector.of(estimate.orientation(), first, second),
                        estimate.extent().covariance().plus(sizeDoubt)));
    }
}

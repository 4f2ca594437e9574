package dev.ambit.tracking.association.course;

import dev.ambit.math.Logs;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.evidence.Mobility;
import dev.ambit.tracking.evidence.Presence;
import java.util.ArrayList;
import java.util.List;

/**
 * The ways in which a track may have come to the time of a scan. They only choose its detections: its filter then learns
 * the velocity from those alone.
 *
 * @param all with weights that add up to 1
 * @param mayHaveStood whether it is to be left where it was last seen, if this scan does not see it
 * @param stayed the probability that it is still there
 * @param expected that of staying if it is the likelier, and else the filter's
 */
public record Ways(List<Way> all, boolean mayHaveStood, double stayed, Way expected) {
    /** The least probability that what stood has moved since it was last seen, before any miss. */
    private static final double SLIPPED_AWAY = 0.1;

    /**
     * Those of a track, whose filter has predicted it.
     *
     * @param age the seconds from its first scan to the time of its last belief
     */
    public static Ways of(Track track, double age, Estimate predicted, Flow flow, Catalogue catalogue) {
        Estimate last = track.belief().fused();
        Mobility mobility = track.evidence().mobility();
        List<Way> streams = mobility.moved()
                        || mobility.isResting()
                        || predicted.kinematics().size() < 4
                ? List.of()
                : flow.joinedBy(predicted);
        double odds = streams.stream().mapToDouble(Way::weight).sum();
        double total = odds == 0
                ? 1
                : 1 + odds + flow.support(last, Vec2.ZERO, Sym2.isotropic(catalogue.slow * catalogue.slow));
        double apart = 1 - odds / total;
        boolean mayHaveStood = apart > 0.5
                && (catalogue.mayStand(last) || !mobility.isUnderWay(last))
                && !isOnItsWay(track, last, age);
        double stayed = mayHaveStood ? apart * stayed(track) : 0;
        Way onward = Way.of(apart - stayed, predicted);
        Way standing = Way.standing(stayed, last);
        List<Way> all = new ArrayList<>(stayed > 0 ? List.of(onward, standing) : List.of(onward));
        streams.forEach(way -> all.add(way.times(1 / total)));
        return new Ways(all, mayHaveStood, stayed, stayed >= 0.5 ? standing : onward);
    }

    /** What moves shows, so each miss makes it likelier that a known object has stayed. */
    private static double stayed(Track track) {
        Presence presence = track.evidence().presence();
        double ifNeverMissed = presence.held() > 0 || presence.hits() < 3
                ? Logs.probability(-track.evidence().mobility().signs())
                : 0;
        int tries = 1 + presence.misses();
        double left = (1 - ifNeverMissed) / (track.isPublished() && ifNeverMissed > 0 ? tries : 1);
        return 1 - Math.max(SLIPPED_AWAY / tries, left);
    }

    /** Whether it has come far, and still heads the same way. Between slow scans a velocity alone is never sure. */
    private static boolean isOnItsWay(Track track, Estimate last, double age) {
        Vec2 journey = last.position().minus(track.life().origin());
        Vec2 velocity = last.velocity();
        return journey.length() > 4 * last.semiAxes().length()
                && velocity.minus(journey.times(1 / age)).length() < velocity.length() / 2;
    }
}

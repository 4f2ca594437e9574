package dev.ambit.tracking.evidence;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Logs;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;

/**
 * Whether a track has ever moved. A speed alone proves little, since the visible part of a wall slides along with the
 * sensor. Two kinds of evidence add up: signs in the returns themselves, from free space or Doppler, and a run in which
 * the track went where its velocity said.
 *
 * @param signs the log ratio of the recent signs under motion and under rest
 * @param from where its present run began
 * @param since when
 * @param scans how many it has lasted
 */
public record Mobility(double signs, Vec2 from, double since, int scans, boolean moved) {
    /** The log ratio that proves motion. Neither kind of evidence counts for much more, and signs of rest count for less. */
    private static final double PROOF = 6;

    private static final double RESTING = -3;

    /** The log odds for an object from which on its motion needs less proof. */
    private static final double KNOWN_OBJECT = 2;

    /** The most that each scan of a run adds, for an outline, since a sliding one looks steady for a moment. */
    private static final double MOST_A_SCAN = 1.25;

    /** A run may be off the velocity's course by this share of its length. */
    private static final double STEADY = 0.3;

    public static Mobility starting(double sign, Vec2 place, double time) {
        return new Mobility(Logs.bounded(sign, RESTING, PROOF), place, time, 0, false);
    }

    /**
     * After a scan with detections.
     *
     * @param sign the log ratio of their signs
     * @param slowest the speed below which it does not count as moving
     * @param wander the variance by which the place of a thing at rest changes with the view
     * @param object the probability that it is an object by its looks, where signs would give a parked one away; else 0
     */
    public Mobility after(
            double sign,
            Estimate estimate,
            double time,
            double slowest,
            double wander,
            boolean outline,
            double object) {
        double sum = Logs.bounded(signs + sign, RESTING, PROOF);
        Vec2 velocity = estimate.velocity();
        if (velocity.length() < slowest || sureSpeed(estimate) == 0) {
            return new Mobility(sum, estimate.position(), time, 0, moved);
        }
        Vec2 travelled = estimate.position().minus(from);
        Vec2 expected = velocity.times(time - since);
        double spread = wander + STEADY * STEADY * expected.dot(expected);
        Vec2 miss = travelled.minus(expected);
        if (miss.dot(miss) > 4 * spread) {
            // What is known to be under way has only turned or jumped.
            return new Mobility(sum, estimate.position(), time, moved ? Math.min(scans, 2) : 0, moved);
        }
        double run = (travelled.dot(travelled) / wander - miss.dot(miss) / spread) / 2 - Math.log(spread / wander);
        // Half of the proof is against walls, which it is known not to be.
        double needed = PROOF - Logs.bounded(Math.log(object / (1 - object)) - KNOWN_OBJECT, 0, PROOF / 2);
        // A run that the signs deny takes back what an earlier one seemed to prove.
        double evidence = sum + Math.min(run, Math.min((outline ? MOST_A_SCAN : PROOF / 2) * (scans + 1), PROOF + 1));
        return new Mobility(
                sum,
                from,
                since,
                Math.min(scans, 1000) + 1,
                (moved && (sum > RESTING || run < PROOF)) || evidence >= needed);
    }

    /** The speed, less two standard deviations. */
    public static double sureSpeed(Estimate estimate) {
        Gaussian kinematics = estimate.kinematics();
        if (kinematics.size() < 4) {
            return 0;
        }
        Vec2 velocity = estimate.velocity();
        Symmetric covariance = kinematics.covariance();
        double along = new Sym2(covariance.get(2, 2), covariance.get(2, 3), covariance.get(3, 3)).quadratic(velocity)
                / velocity.dot(velocity);
        return Logs.bounded(velocity.length() - 2 * Math.sqrt(along), 0, Double.MAX_VALUE);
    }

    /** Whether its velocity is borne out, by its returns or by a run. A view that shifts gives one too, for up to its length. */
    public boolean isUnderWay(Estimate estimate) {
        double length = 2 * estimate.semiAxes().length();
        return signs >= PROOF / 2
                || (scans > 1 && (moved || estimate.position().minus(from).length() > length));
    }

    /** Whether its returns show that it stands now. */
    public boolean isResting() {
        return signs <= RESTING;
    }
}

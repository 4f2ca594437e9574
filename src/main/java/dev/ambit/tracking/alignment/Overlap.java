package dev.ambit.tracking.alignment;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two sensors that may see the same things, and what that says of the second if the first is right.
 *
 * @param first the index of a node
 * @param time of the last round in which they were compared
 * @param travel how far the two had moved by then, together
 * @param rounds in how many they have had matches
 * @param belief about the second's {@link Misalignment} and β; absent until a search has found a lock
 * @param support the evidence for that belief, less that against it
 * @param recent the latest matches that are not repeats of each other, for the search
 */
public record Overlap(
        int first,
        int second,
        double time,
        double travel,
        long rounds,
        @Nullable Gaussian belief,
        double support,
        List<Match> recent) {
    /** The evidence, in nats, that a lock needs. One that replaces another needs a share of its support as well. */
    private static final double LOCK = 15;

    private static final double MOST_SUPPORT = 60;

    /** Of things that move, and again of those that stand. */
    private static final int MOST_RECENT = 40;

    /** After this many seconds, what moves through a place is a new sight, and what stands there is looked at anew. */
    private static final double REFRESH = 2;

    /** The lasting errors of a view that does not change are renewed in this many seconds. */
    private static final double RENEWAL = 60;

    /** The variances that the errors gain in a second of comparing, and for each metre that a sensor moves. */
    private static final Symmetric AGEING = Symmetric.diagonal(1e-5, 1e-5, 1e-8, 2e-7, 1e-4);

    private static final Symmetric DRIFT = Symmetric.diagonal(1e-3, 1e-3, 3e-7, 0, 0);

    /** Sensors on one vehicle share its pose, so only this share of its drift comes between them. */
    private static final double ON_ONE_VEHICLE = 0.01;

    /** The squared Mahalanobis distance at which the recent matches are taken to have left the belief. */
    private static final double PULL = 6;

    /** The share of its information that it then keeps. */
    private static final double KEPT = 0.25;

    /** A lock is questioned once it has lost this much support, or explains none of this many newest matches. */
    private static final int ALARM = 6;

    private static final int ROUNDS_BETWEEN_SEARCHES = 5;

    /** Tracks are doubled until the first lock, so at first every round has a search. */
    private static final int EARLY_ROUNDS = 20;

    public Overlap {
        recent = List.copyOf(recent);
    }

    static Overlap between(int first, int second) {
        return new Overlap(first, second, Double.NEGATIVE_INFINITY, 0, 0, null, 0, List.of());
    }

    static Gaussian errorsOf(Gaussian belief) {
        return new Gaussian(
                Vector.copyOf(belief.mean().toArray(), 0, Misalignment.SIZE),
                Symmetric.of(Misalignment.SIZE, belief.covariance()::get));
    }

    Overlap renumbered(int first, int second) {
        return new Overlap(first, second, time, travel, rounds, belief, support, recent);
    }

    int other(int node) {
        return node == first ? second : first;
    }

    /** After comparing the two sensors' latest looks. */
    Overlap after(Landmarks one, Landmarks other, double now, boolean oneObject) {
        double moved = one.travel() + other.travel() - travel;
        Misalignment guess = belief == null ? Misalignment.NONE : Misalignment.of(belief.mean());
        List<Match> matches = new LandmarkMatcher(one, other, guess, recent, oneObject).matches(rounds);
        // Errors age only while they are watched, so that a night without traffic does not undo them.
        double elapsed = matches.isEmpty() ? 0 : Math.min(now - time, REFRESH);
        double drift = one.ridesWith(other) ? ON_ONE_VEHICLE * moved : moved;
        Gaussian prior = ErrorFilter.prior(Math.max(one.reach(), other.reach()));
        ErrorFilter filter = belief == null
                ? null
                : new ErrorFilter(aged(belief, AGEING.times(elapsed).plus(DRIFT, drift), prior));
        List<Match> kept = new ArrayList<>(recent);
        double supported = support;
        for (Match match : matches) {
            boolean fresh = remember(match, kept);
            if (filter != null) {
                ErrorFilter.Choice choice = filter.choose(match, true);
                double novelty = fresh && match.stands() ? 1 : novelty(match, elapsed, moved);
                if (choice.probability() > 0.5) {
                    filter.update(choice.gaps(), choice.probability(), novelty);
                }
                supported = Math.min(MOST_SUPPORT, supported + novelty * choice.evidence());
            }
        }
        Gaussian updated = filter == null || supported < 0 ? null : filter.belief();
        var next = new Overlap(
                first,
                second,
                now,
                one.travel() + other.travel(),
                matches.isEmpty() ? rounds : rounds + 1,
                updated != null && updated.isFinite() ? updated : null,
                supported,
                kept);
        return matches.isEmpty() ? next : next.searched(prior);
    }

    /** What is never observed must not become more doubtful than it was at first. */
    private static Gaussian aged(Gaussian belief, Symmetric noise, Gaussian prior) {
        Symmetric before = belief.covariance();
        return new Gaussian(
                belief.mean(),
                Symmetric.of(
                        belief.size(),
                        (i, j) ->
                                i == j && before.get(i, i) < prior.covariance().get(i, i)
                                        ? before.get(i, i) + noise.get(i, i)
                                        : before.get(i, j)));
    }

    /**
     * A view is new once the thing has moved by its size, or the sensors by four times that, since they turn it far less.
     * All looks at a thing that moves count alike: to favour some would waste the others' share in averaging the noise.
     */
    private static double novelty(Match match, double elapsed, double moved) {
        return Math.min(1, (match.velocity().length() * elapsed + moved / 4) / match.size() + elapsed / RENEWAL);
    }

    /** Keeps a match unless it repeats one that is kept, and says whether it is a new sight. */
    private static boolean remember(Match match, List<Match> kept) {
        int alike = 0;
        int oldestAlike = -1;
        for (int i = kept.size() - 1; i >= 0; i--) {
            Match other = kept.get(i);
            if (match.repeats(other)) {
                if (match.time() - other.time() < REFRESH) {
                    return false;
                }
                if (match.stands() && other.stands()) {
                    kept.remove(i);
                    kept.add(match);
                    return false;
                }
            }
            if (other.stands() == match.stands()) {
                alike++;
                oldestAlike = i;
            }
        }
        if (alike >= MOST_RECENT) {
            kept.remove(oldestAlike);
        }
        kept.add(match);
        return true;
    }

    /** With a new lock, if there was none or the sensor has been knocked. */
    private Overlap searched(Gaussian prior) {
        boolean early = belief == null && rounds < EARLY_ROUNDS;
        if (!early && rounds % ROUNDS_BETWEEN_SEARCHES != 0) {
            return this;
        }
        double needed = LOCK;
        if (belief != null) {
            var present = new ErrorFilter(belief);
            List<Match> newest = recent.subList(Math.max(0, recent.size() - ALARM), recent.size());
            if (support > MOST_SUPPORT - ALARM && newest.stream().anyMatch(present::explains)) {
                return loosened(belief, prior);
            }
            needed = Math.max(needed, present.evidence(recent) + support / 2);
        }
        LockSearch.Solution found = LockSearch.best(recent, prior).orElse(null);
        if (found != null && found.evidence() >= needed) {
            return with(found.belief(), Math.min(found.evidence(), MOST_SUPPORT));
        }
        return belief == null ? this : loosened(belief, prior);
    }

    /** A nudge or a drift is too small to break the lock, but shows as the recent matches pulling one way. */
    private Overlap loosened(Gaussian present, Gaussian prior) {
        var refitted = new ErrorFilter(prior);
        refitted.refit(recent, new ErrorFilter(present));
        Gaussian lately = refitted.belief();
        var both = new Gaussian(lately.mean(), lately.covariance().plus(present.covariance()));
        if (!(errorsOf(both).squaredDistance(errorsOf(present).mean()) > PULL)) {
            return this;
        }
        Symmetric information = present.covariance()
                .inverse()
                .times(KEPT)
                .plus(prior.covariance().inverse(), 1 - KEPT);
        return with(new Gaussian(present.mean(), information.inverse()), support);
    }

    private Overlap with(Gaussian belief, double support) {
        return new Overlap(first, second, time, travel, rounds, belief, support, recent);
    }
}

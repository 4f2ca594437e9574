package dev.ambit.tracking.alignment;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Looks for the misalignment that best explains some matches, knowing nothing of which candidates are right. Each of
 * several candidates is in turn taken to be right; the others follow one by one, and the whole is then refitted.
 */
final class LockSearch {
    private static final int MOST_SEEDS = 10;
    private static final int REFITS = 2;

    /** Two solutions are different ones beyond this squared Mahalanobis distance. */
    private static final double DISTINCT = 50;

    /** A solution must lead any different one by this much evidence. */
    private static final double LEAD = 3;

    /** @param evidence the log of its Bayes factor against sensors that share nothing */
    record Solution(Gaussian belief, double evidence) {}

    private LockSearch() {}

    static Optional<Solution> best(List<Match> matches, Gaussian prior) {
        List<Solution> solutions = new ArrayList<>();
        List<ErrorFilter> found = new ArrayList<>();
        // The first guess is that nothing is wrong, and the seeds then come from the newest matches.
        solutions.add(refitted(new ErrorFilter(prior), matches, prior));
        found.add(new ErrorFilter(solutions.get(0).belief));
        for (int m = matches.size() - 1; m >= 0 && solutions.size() <= MOST_SEEDS; m--) {
            for (List<Gap> seed : matches.get(m).candidates()) {
                if (found.stream().noneMatch(known -> known.fits(seed))) {
                    Solution solution = refitted(grown(seed, m, matches, prior), matches, prior);
                    solutions.add(solution);
                    found.add(new ErrorFilter(solution.belief));
                }
            }
        }
        solutions.removeIf(solution -> !Double.isFinite(solution.evidence));
        return solutions.stream()
                .max(Comparator.comparingDouble(Solution::evidence))
                .filter(best -> solutions.stream().noneMatch(other -> rivals(other, best)));
    }

    private static boolean rivals(Solution other, Solution best) {
        return other.evidence > best.evidence - LEAD && best.belief.squaredDistance(other.belief.mean()) > DISTINCT;
    }

    private static ErrorFilter grown(List<Gap> seed, int from, List<Match> matches, Gaussian prior) {
        var filter = new ErrorFilter(prior);
        filter.update(seed, 1, 1);
        // What lies near the seed is best predicted by it, and narrows the belief for what lies further off.
        Vec2 place = matches.get(from).place();
        List<Match> outwards = new ArrayList<>(matches);
        outwards.remove(from);
        outwards.sort(
                Comparator.comparingDouble(match -> match.place().minus(place).length()));
        for (Match match : outwards) {
            ErrorFilter.Choice choice = filter.choose(match, true);
            if (choice.probability() > 0.5) {
                filter.update(choice.gaps(), choice.probability(), 1);
            }
        }
        return filter;
    }

    /** Its evidence is Laplace's approximation, under a prior that gives even odds to there being no error at all. */
    private static Solution refitted(ErrorFilter start, List<Match> matches, Gaussian prior) {
        ErrorFilter guide = start;
        for (int k = 0; k < REFITS; k++) {
            var next = new ErrorFilter(prior);
            next.refit(matches, guide);
            guide = next;
        }
        Gaussian belief = guide.belief();
        double narrowing = (logDeterminant(prior.covariance()) - logDeterminant(belief.covariance())) / 2;
        double ifWrong = -narrowing - prior.squaredDistance(belief.mean()) / 2;
        double ifRight = -Overlap.errorsOf(belief).squaredDistance(Vector.zero(Misalignment.SIZE)) / 2;
        return new Solution(belief, guide.evidence(matches) + Math.max(ifWrong, ifRight));
    }

    static double logDeterminant(Symmetric matrix) {
        double[][] rows = matrix.toArray();
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += Math.log(rows[i][i]);
            for (int j = i + 1; j < rows.length; j++) {
                for (int k = rows.length - 1; k >= i; k--) {
                    rows[j][k] -= rows[j][i] * rows[i][k] / rows[i][i];
                }
            }
        }
        return sum;
    }
}

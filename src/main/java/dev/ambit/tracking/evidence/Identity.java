package dev.ambit.tracking.evidence;

import dev.ambit.math.Logs;
import dev.ambit.math.Vector;
import java.util.Arrays;

/**
 * What a track is: one of the kinds, or structure. A second look at the same side of a thing is no new evidence, so the
 * log ratios of its views are averaged and not added, with the fuller views weighing more.
 *
 * @param prior the log odds for an object that the place of its birth adds, until it moves
 * @param looks for each kind, the mean log ratio of its views' likelihood to that under structure
 * @param weight of the views so far
 * @param speed the highest that it has surely had
 * @param probabilities of each kind, if it is an object
 * @param objectShare the probability that it is an object, and not structure
 * @param filter the kind whose filter holds its belief
 */
public record Identity(
        double prior, Vector looks, double weight, double speed, Vector probabilities, double objectShare, int filter) {

    public static final Identity UNKNOWN = withPrior(0);

    /** A view keeps at least this share of its weight from one to the next. Glimpses wear a good look away far more slowly. */
    private static final double FADE = 0.95;

    /** A higher speed is believed over a few scans, since a wrong detection can give one for a moment. */
    private static final double QUICKENING = 0.15;

    public static Identity withPrior(double logOdds) {
        return new Identity(logOdds, Vector.EMPTY, 0, 0, Vector.EMPTY, 1, 0);
    }

    /** With one more view, which has the log ratios given. */
    public Identity seeing(double[] ratios, double viewWeight, double sureSpeed) {
        double total = looks.size() == ratios.length ? Math.max(weight, FADE * weight + viewWeight) : viewWeight;
        double[] mean = ratios.clone();
        for (int k = 0; k < mean.length && looks.size() == mean.length; k++) {
            mean[k] = looks.get(k) + viewWeight / total * (ratios[k] - looks.get(k));
        }
        return new Identity(
                prior,
                Vector.of(mean),
                total,
                speed + QUICKENING * Math.max(0, sureSpeed - speed),
                probabilities,
                objectShare,
                filter);
    }

    /** With the verdict that follows from each kind's log odds against structure. */
    public Identity judged(double[] logOdds, boolean mayBeStructure) {
        double any = Arrays.stream(logOdds).reduce(Logs::sum).orElseThrow();
        Vector shares = Vector.of(
                Arrays.stream(logOdds).map(odds -> Math.exp(odds - any)).toArray());
        return new Identity(prior, looks, weight, speed, shares, mayBeStructure ? Logs.probability(any) : 1, filter);
    }

    /** For what is left of a track that was cut in two: the views so far count for no more than the next. */
    public Identity unsettled(double viewWeight) {
        return new Identity(prior, looks, Math.min(weight, viewWeight), speed, probabilities, objectShare, filter);
    }

    public Identity filteredAs(int kind) {
        return new Identity(prior, looks, weight, speed, probabilities, objectShare, kind);
    }

    public int likeliest() {
        int best = 0;
        for (int k = 1; k < probabilities.size(); k++) {
            best = probabilities.get(k) > probabilities.get(best) ? k : best;
        }
        return best;
    }
}

package dev.ambit.tracking.evidence;

import dev.ambit.math.Logs;
import dev.ambit.math.Vector;
import dev.ambit.model.kind.Assessment;
import dev.ambit.model.kind.Kinds;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that the scans so far say about one track, besides its filter's belief.
 *
 * @param rates how many detections each node gives it in a scan with a clear view; 0 for one that has given none
 * @param stature where sensors give z
 */
public record Evidence(
        Presence presence,
        Vector rates,
        Identity identity,
        Mobility mobility,
        @Nullable Stature stature,
        Wholeness wholeness) {

    /** An identity counts all its views as one, which is safe to act on. In simulated streets they prove to be worth this many. */
    private static final double VIEWS = 2;

    /** The probability that it is a real object: there is something, and it is not structure. */
    public double existence() {
        return Logs.probability(presence.logOdds()) * identity.objectShare();
    }

    public Evidence withPresence(Presence presence) {
        return new Evidence(presence, rates, identity, mobility, stature, wholeness);
    }

    public Assessment assessment(@Nullable Kinds kinds) {
        Map<String, Double> shares = new LinkedHashMap<>();
        Vector probabilities = identity.probabilities();
        for (int k = 0;
                kinds != null
                        && k < kinds.list().size()
                        && probabilities.size() == kinds.list().size();
                k++) {
            shares.put(kinds.list().get(k).name(), probabilities.get(k));
        }
        double object = identity.objectShare();
        double calibrated =
                Logs.probability(presence.logOdds()) * Logs.probability(VIEWS * Math.log(object / (1 - object)));
        return new Assessment(calibrated, presence.missed(), shares, stature == null ? null : stature.height());
    }
}

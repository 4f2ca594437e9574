package dev.ambit.evaluation.scene;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The choices in scoring. Distances that are left out follow from the true objects, so that cars and ships need none.
 *
 * @param matchDistance how far a track's centre may be from an object's to match it
 * @param cutoff that of GOSPA
 * @param classes the classes of objects to score, or empty for all; a track on another object is neither right nor false
 */
public record Scoring(
        @Nullable Double matchDistance, @Nullable Double cutoff, Set<String> classes) {
    public static final Scoring DEFAULT = new Scoring(null, null, Set.of());

    /** The classes that are matched within 2 m, whatever their length. */
    public static final Set<String> VEHICLES = Set.of("car", "van", "truck", "bus");

    private static final double NEAR = 2;

    public Scoring {
        classes = Set.copyOf(classes.stream().map(Scoring::folded).toList());
    }

    boolean counts(TrueObject object) {
        return classes.isEmpty() || classes.contains(folded(object.kind()));
    }

    /** By default half the object's length, but at least 2 m. */
    double reach(TrueObject object) {
        if (matchDistance != null) {
            return matchDistance;
        }
        double halfLength = Math.max(object.semiAxes().x(), object.semiAxes().y());
        return VEHICLES.contains(folded(object.kind())) ? NEAR : Math.max(NEAR, halfLength);
    }

    /** By default the median match distance. */
    double cutoff(List<TrueObject> truth) {
        if (cutoff != null) {
            return cutoff;
        }
        double[] reaches = truth.stream()
                .filter(this::counts)
                .mapToDouble(this::reach)
                .sorted()
                .toArray();
        return reaches.length == 0 ? NEAR : reaches[reaches.length / 2];
    }

    private static String folded(String kind) {
        return kind.strip().toLowerCase(Locale.ROOT);
    }
}

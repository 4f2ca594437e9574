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
 * @param movingOnly whether an object is scored only from when it moves; until then it is like one of another class
 * @param matchShare the match distance is at least this share of the object's length
 */
public record Scoring(
        @Nullable Double matchDistance,
        @Nullable Double cutoff,
        Set<String> classes,
        boolean movingOnly,
        double matchShare) {
    public static final Scoring DEFAULT = new Scoring(null, null, Set.of());

    /** The classes that are matched within 2 m, whatever their length. */
    public static final Set<String> VEHICLES = Set.of("car", "van", "truck", "bus");

    private static final double NEAR = 2;

    public Scoring {
        classes = Set.copyOf(classes.stream().map(Scoring::folded).toList());
    }

    public Scoring(@Nullable Double matchDistance, @Nullable Double cutoff, Set<String> classes) {
        this(matchDistance, cutoff, classes, false, 0);
    }

    boolean wantsClassOf(TrueObject object) {
        return classes.isEmpty() || classes.contains(folded(object.kind()));
    }

    /** By default half the object's length, but at least 2 m. */
    double reach(TrueObject object) {
        double halfLength = Math.max(object.semiAxes().x(), object.semiAxes().y());
        double usual = VEHICLES.contains(folded(object.kind())) ? NEAR : Math.max(NEAR, halfLength);
        return Math.max(matchDistance != null ? matchDistance : usual, matchShare * 2 * halfLength);
    }

    /** By default the median match distance. */
    double cutoff(List<TrueObject> truth) {
        if (cutoff != null) {
            return cutoff;
        }
        double[] reaches = truth.stream()
                .filter(this::wantsClassOf)
                .mapToDouble(this::reach)
                .sorted()
                .toArray();
        return reaches.length == 0 ? NEAR : reaches[reaches.length / 2];
    }

    private static String folded(String kind) {
        return kind.strip().toLowerCase(Locale.ROOT);
    }
}

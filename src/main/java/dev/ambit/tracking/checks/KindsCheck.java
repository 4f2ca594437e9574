package dev.ambit.tracking.checks;

import dev.ambit.model.Ids;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Dimension;
import dev.ambit.model.kind.Kind;
import dev.ambit.model.kind.Kinds;
import java.util.HashSet;
import java.util.Set;

/** What a tracker's kinds must satisfy. */
final class KindsCheck {
    private static final int MOST_KINDS = 16;

    /** In metres. */
    private static final double SMALLEST = 1e-3;

    private static final double LARGEST = 1e4;

    private KindsCheck() {}

    static void check(TrackerConfig config, Violations violations) {
        Kinds kinds = config.kinds();
        if (kinds == null) {
            return;
        }
        violations.require(
                config.start().semiAxes() == null && config.start().semiAxesVariance() == null,
                "/start",
                "has sizes, and kinds takes their place: remove one of the two");
        violations.require(
                !kinds.list().isEmpty() && kinds.list().size() <= MOST_KINDS,
                "/kinds",
                "must have from 1 to " + MOST_KINDS + " kinds");
        Set<String> names = new HashSet<>();
        for (int i = 0; i < kinds.list().size(); i++) {
            Kind kind = kinds.list().get(i);
            String at = "/kinds/" + i;
            violations.require(
                    Ids.isValid(kind.name()),
                    at + "/name",
                    Ids.quoted(kind.name()) + " is not a name: use " + Ids.RULE);
            violations.require(
                    names.add(kind.name()),
                    at + "/name",
                    Ids.quoted(kind.name()) + " is the name of an earlier kind: give each its own");
            dimension(kind.length(), at + "/length", violations);
            dimension(kind.width(), at + "/width", violations);
            if (kind.height() != null) {
                dimension(kind.height(), at + "/height", violations);
            }
            violations.require(
                    kind.maxSpeed() >= SMALLEST && kind.maxSpeed() <= LARGEST,
                    at + "/maxSpeed",
                    "must be between 0.001 and 10000 m/s");
            violations.positive(kind.acceleration(), at + "/acceleration");
            violations.positive(kind.share(), at + "/share");
        }
    }

    private static void dimension(Dimension dimension, String at, Violations violations) {
        violations.require(
                dimension.least() >= SMALLEST
                        && dimension.least() + SMALLEST / 10 < dimension.most()
                        && dimension.most() <= LARGEST,
                at,
                "must lie between 0.001 and 10000 m, with the least below the most");
    }
}

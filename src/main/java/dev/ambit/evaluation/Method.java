package dev.ambit.evaluation;

import dev.ambit.filter.Filter;
import dev.ambit.filter.Filters;
import dev.ambit.model.Algorithm;
import dev.ambit.model.TrackerConfig;
import java.util.Locale;

/** What a study can compare: the trackers' algorithms, and the paper's two baselines. */
public enum Method {
    CEOT(Algorithm.CEOT),
    CI(Algorithm.CI),
    CM(Algorithm.CM),
    FIT(Algorithm.FIT),
    RELAY(Algorithm.RELAY),
    /** A centralized random-matrix filter. */
    CEOT_RM(Algorithm.CEOT),
    /** Diffusion: one exchange with the neighbours. */
    DEOT(Algorithm.CI);

    /** For a baseline, an algorithm whose nodes are arranged in the same way. */
    private final Algorithm algorithm;

    Method(Algorithm algorithm) {
        this.algorithm = algorithm;
    }

    public static Method of(Algorithm algorithm) {
        return valueOf(algorithm.name());
    }

    /** Its name in requests and results. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public boolean isDistributed() {
        return algorithm.isDistributed();
    }

    /** A random matrix has degrees of freedom in place of a covariance of orientation and semi-axes. */
    boolean hasExtentCovariance() {
        return this != CEOT_RM;
    }

    Algorithm algorithm() {
        return algorithm;
    }

    /** For a configuration with its {@link #algorithm}. */
    Filter filter(TrackerConfig config) {
        return switch (this) {
            case CEOT_RM -> new RandomMatrix(config);
            case DEOT -> new Diffusion(config);
            default -> Filters.of(config);
        };
    }
}

package dev.ambit.filter;

import dev.ambit.filter.fit.FitFilter;
import dev.ambit.filter.fit.Mixture;
import dev.ambit.filter.mem.Centralized;
import dev.ambit.filter.mem.ConsensusOnInformation;
import dev.ambit.filter.mem.ConsensusOnMeasurements;
import dev.ambit.filter.relay.RelayFilter;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.TrackerConfig;
import org.jspecify.annotations.Nullable;

/** Chooses the filter that a configuration names. */
public final class Filters {
    private Filters() {}

    public static Filter of(TrackerConfig config) {
        return switch (config.algorithm()) {
            case CEOT -> new Centralized(config);
            case CI -> new ConsensusOnInformation(config);
            case CM -> new ConsensusOnMeasurements(config);
            case FIT -> new FitFilter(config);
            case RELAY -> new RelayFilter(config);
        };
    }

    /** What the last scan showed of a rectangle's sides, from the track's position, if the algorithm keeps that. */
    public static @Nullable Edges edges(Algorithm algorithm, Belief belief, Vec2 position) {
        return switch (algorithm) {
            case CEOT, CI, CM -> null;
            case FIT -> Mixture.edges(belief.nodes().get(0));
            case RELAY -> RelayFilter.edges(belief, position);
        };
    }
}

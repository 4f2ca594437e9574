package dev.ambit.filter;

import dev.ambit.filter.fit.FitFilter;
import dev.ambit.filter.mem.Centralized;
import dev.ambit.filter.mem.ConsensusOnInformation;
import dev.ambit.filter.mem.ConsensusOnMeasurements;
import dev.ambit.filter.relay.RelayFilter;
import dev.ambit.model.TrackerConfig;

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
}

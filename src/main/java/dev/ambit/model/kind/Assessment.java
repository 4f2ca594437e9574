package dev.ambit.model.kind;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a tracker makes of a track, beyond where it is and how large.
 *
 * @param existence the probability that it is a real object
 * @param missed whether a sensor that should have seen it did not
 * @param kinds the probability of each of the tracker's kinds, in their order; empty if it has none
 * @param height where sensors give z
 */
public record Assessment(
        double existence,
        boolean missed,
        Map<String, Double> kinds,
        @Nullable Height height) {
    public Assessment {
        kinds = Collections.unmodifiableMap(new LinkedHashMap<>(kinds));
    }

    /** The likeliest kind. */
    public @Nullable String kind() {
        return kinds.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }
}

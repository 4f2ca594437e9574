package dev.ambit.api.settings;

import dev.ambit.formats.json.Spelling;
import dev.ambit.model.Ids;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.springframework.boot.diagnostics.FailureAnalyzedException;

/**
 * Finds names of keys or trackers that differ only in case, {@code -} or {@code _}. Where one source has both, their
 * author meant two things. Otherwise one may be meant to override the other, and either guess could grant too much.
 */
public final class LikeNames {
    private LikeNames() {}

    /** Stops start-up at two like names that no source has together. */
    public static void check(String prefix, List<Set<String>> namesBySource) {
        Map<String, Set<String>> alike = new TreeMap<>();
        namesBySource.stream()
                .flatMap(Set::stream)
                .forEach(name -> alike.computeIfAbsent(Spelling.uniform(name), unused -> new TreeSet<>())
                        .add(name));
        for (Set<String> names : alike.values()) {
            if (namesBySource.stream().noneMatch(source -> source.containsAll(names))) {
                throw new FailureAnalyzedException(
                        "Under " + prefix + ", "
                                + names.stream().map(Ids::quoted).collect(Collectors.joining(" and "))
                                + " come from different places and differ only in case, - or _, so it is unclear"
                                + " whether they are one and the same.",
                        "Spell them alike to override one with the other, or give one of them another name.");
            }
        }
    }
}

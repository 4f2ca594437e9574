package dev.ambit.api.trackers;

import dev.ambit.api.settings.LikeNames;
import dev.ambit.api.settings.Setting;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.formats.json.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/**
 * Rebuilds the configurations under {@code ambit.trackers} from Spring's flat settings, so that one reader checks them
 * and those sent over HTTP. Sources combine as Spring's do: objects field by field, and lists whole.
 */
final class Declarations {
    static final String PREFIX = "ambit.trackers";

    private static final Set<String> REQUIRED_FIELDS = Set.of("algorithm", "nodes");

    private Declarations() {}

    /** Each tracker's configuration, by its id. */
    static Map<String, JsonValue> in(ConfigurableEnvironment environment) {
        List<List<Setting>> sources = Setting.under(PREFIX, environment);
        Set<List<String>> ids = sources.stream()
                .flatMap(List::stream)
                .flatMap(setting -> idBeforeRequiredField(setting.path()).stream())
                .collect(Collectors.toSet());

        Map<String, Branch> trackers = new TreeMap<>();
        List<Set<String>> declared = new ArrayList<>();
        for (List<Setting> source : sources) {
            Map<String, Branch> own = new HashMap<>();
            for (Setting setting : source) {
                List<String> path = setting.path();
                int length = path.size() - 1;
                while (length > 1 && !ids.contains(path.subList(0, length))) {
                    length--;
                }
                length = Math.max(1, length);
                own.computeIfAbsent(String.join(".", path.subList(0, length)), id -> new Branch())
                        .put(path.subList(length, path.size()), value(setting.value(), environment));
            }
            own.forEach((id, config) -> trackers.merge(id, config, Branch::over));
            declared.add(own.keySet());
        }
        LikeNames.check(PREFIX, declared);
        Map<String, JsonValue> configs = new TreeMap<>();
        trackers.forEach((id, config) -> configs.put(id, JsonValue.ofSettings(config.content())));
        return configs;
    }

    /** Only an empty list or map is left unflattened. No string of ours has a comma, so one makes a list. */
    private static Object value(Object given, Environment environment) {
        if (given instanceof Collection || given instanceof Map) {
            return "";
        }
        String text = environment.resolveRequiredPlaceholders(given.toString());
        return text.contains(",")
                ? Stream.of(text.split(",")).map(String::strip).toList()
                : text;
    }

    /** Spring splits an id at its dots, so only a required field shows where the id ends. */
    private static Optional<List<String>> idBeforeRequiredField(List<String> path) {
        return IntStream.range(1, path.size())
                .filter(i -> REQUIRED_FIELDS.contains(Spelling.uniform(path.get(i))))
                .mapToObj(i -> path.subList(0, i))
                .findFirst();
    }

    /** A value, an object or a list. */
    private static final class Branch {
        private final Map<String, Branch> children = new TreeMap<>(Comparator.comparing(Spelling::uniform));
        private Object value = "";

        void put(List<String> path, Object leaf) {
            Branch branch = this;
            for (String part : path) {
                branch = branch.children.computeIfAbsent(part, unused -> new Branch());
            }
            branch.value = leaf;
        }

        /** This, with what a source of lower precedence adds to it. */
        Branch over(Branch lower) {
            if (isObject() && lower.isObject()) {
                lower.children.forEach((name, child) -> children.merge(name, child, Branch::over));
            }
            return this;
        }

        Object content() {
            if (isObject()) {
                Map<String, Object> fields = new LinkedHashMap<>();
                children.forEach((name, child) -> fields.put(name, child.content()));
                return fields;
            }
            // An index that is left out gives a null, which the reader names.
            return children.isEmpty()
                    ? value
                    : IntStream.range(0, children.size())
                            .mapToObj(i -> children.get(Integer.toString(i)))
                            .map(child -> child == null ? null : child.content())
                            .toList();
        }

        private boolean isObject() {
            return !children.keySet().stream().allMatch(name -> name.matches("\\d+"));
        }
    }
}

package dev.ambit.compatibility;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The ways in which an OpenAPI document or a JSON Schema offers less than an earlier version of it did. */
final class Narrowings {
    private static final Set<String> PROSE =
            Set.of("description", "summary", "title", "example", "examples", "tags", "info", "operationId");
    private static final Set<String> LOWER_BOUNDS = Set.of("minimum", "exclusiveMinimum", "minItems", "minLength");
    private static final Set<String> UPPER_BOUNDS = Set.of("maximum", "exclusiveMaximum", "maxItems", "maxLength");
    private static final Set<String> OTHER_CONSTRAINTS =
            Set.of("enum", "const", "pattern", "additionalProperties", "uniqueItems");

    private final JsonNode earlier;
    private final JsonNode later;
    private final Set<String> known;
    private final Set<List<Object>> compared = new HashSet<>();
    private final List<String> found = new ArrayList<>();

    private Narrowings(JsonNode earlier, JsonNode later, Set<String> known) {
        this.earlier = earlier;
        this.later = later;
        this.known = known;
    }

    /** Compares what stands at a JSON Pointer in both, and all that it refers to. */
    static List<String> between(JsonNode earlier, JsonNode later, String pointer) {
        return between(earlier, later, pointer, Set.of());
    }

    /** The same, without the findings that end in one of {@code known}. */
    static List<String> between(JsonNode earlier, JsonNode later, String pointer, Set<String> known) {
        var narrowings = new Narrowings(earlier, later, known);
        narrowings.compare(pointer, earlier.requiredAt(pointer), later.at(pointer));
        return narrowings.found;
    }

    private void compare(String place, JsonNode wasOrReference, JsonNode nowOrReference) {
        JsonNode was = resolve(wasOrReference, earlier);
        JsonNode now = resolve(nowOrReference, later);
        boolean reply = place.contains("/responses/");
        if (now.isMissingNode()) {
            report(place + " is gone");
        } else if (!was.isObject()) {
            expect(was.equals(now), place, was, now);
        } else if (!reply && now.has("oneOf") && !was.has("oneOf")) {
            expect(isAmong(place, was, now.get("oneOf")), place, was, now);
        } else if (compared.add(List.of(was, now, reply))) {
            boolean names = place.endsWith("/properties");
            for (String key : was.propertyNames()) {
                if (names) {
                    compare(place + "/" + key, was.get(key), now.path(key));
                } else if (!PROSE.contains(key) && !isInMediaRange(place, key, now)) {
                    compareKeyword(place + "/" + key, key, was.get(key), now.path(key), reply);
                }
            }
            if (!names && !reply) {
                now.propertyNames().stream()
                        .filter(key -> !was.has(key) && constrains(key, now.get(key)))
                        .forEach(key -> report(place + "/" + key + " is new"));
            }
        }
    }

    /** A request's media type need not be named where any is taken. */
    private static boolean isInMediaRange(String place, String key, JsonNode now) {
        return place.endsWith("/requestBody/content") && !now.has(key) && now.has("*/*");
    }

    private void compareKeyword(String place, String key, JsonNode was, JsonNode now, boolean reply) {
        if (key.equals("required") && was.isArray()) {
            expect(
                    reply ? values(now).containsAll(values(was)) : values(was).containsAll(values(now)),
                    place,
                    was,
                    now);
        } else if (!reply && now.isMissingNode() && constrains(key, was)) {
            return;
        } else if (key.equals("enum") || (key.equals("type") && !reply)) {
            expect(values(now).containsAll(values(was)), place, was, now);
        } else if (LOWER_BOUNDS.contains(key) || UPPER_BOUNDS.contains(key)) {
            double widening = now.asDouble(was.asDouble()) - was.asDouble();
            expect(reply || (LOWER_BOUNDS.contains(key) ? widening <= 0 : widening >= 0), place, was, now);
        } else if (key.equals("parameters")) {
            compareParameters(place, was, now);
        } else if (key.equals("oneOf") || key.equals("allOf")) {
            was.forEach(form -> expect(isAmong(place, form, now), place, form, now));
        } else {
            compare(place, was, now);
        }
    }

    private void compareParameters(String place, JsonNode was, JsonNode now) {
        Map<String, JsonNode> added = new HashMap<>();
        now.forEach(
                parameter -> added.put(resolve(parameter, later).get("name").asString(), resolve(parameter, later)));
        for (JsonNode parameter : was) {
            String name = resolve(parameter, earlier).get("name").asString();
            compare(place + "/" + name, parameter, Objects.requireNonNullElse(added.remove(name), later.path(name)));
        }
        added.forEach((name, parameter) -> {
            if (parameter.path("required").asBoolean(false)) {
                report(place + "/" + name + " is new and required");
            }
        });
    }

    private boolean isAmong(String place, JsonNode form, JsonNode forms) {
        return forms.valueStream().anyMatch(candidate -> {
            var trial = new Narrowings(earlier, later, known);
            trial.compare(place, form, candidate);
            return trial.found.isEmpty();
        });
    }

    private void expect(boolean holds, String place, JsonNode was, JsonNode now) {
        if (!holds) {
            report(place + " was " + was + " and is " + now);
        }
    }

    private void report(String finding) {
        if (known.stream().noneMatch(finding::endsWith)) {
            found.add(finding);
        }
    }

    private static boolean constrains(String key, JsonNode value) {
        return LOWER_BOUNDS.contains(key)
                || UPPER_BOUNDS.contains(key)
                || OTHER_CONSTRAINTS.contains(key)
                || (key.equals("required") && (value.isArray() || value.asBoolean()));
    }

    private static Set<JsonNode> values(JsonNode node) {
        return node.isValueNode() && !node.isMissingNode()
                ? Set.of(node)
                : node.valueStream().collect(Collectors.toSet());
    }

    private static JsonNode resolve(JsonNode node, JsonNode document) {
        return node.has("$ref")
                ? resolve(document.at(node.get("$ref").asString().substring(1)), document)
                : node;
    }
}

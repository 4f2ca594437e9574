package dev.ambit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A file of {@code src/test/resources/reference}: a configuration, its scans, and the expected track after each. */
public record ReferenceCase(JsonNode config, JsonNode scans, JsonNode expected) {
    public static List<String> names() {
        return List.of("one-sensor", "ceot", "ci-1", "ci-6", "cm-sensor-fraction", "cm-network-size");
    }

    public static ReferenceCase load(String name) {
        try (InputStream in = ReferenceCase.class.getResourceAsStream("/reference/" + name + ".json")) {
            JsonNode file = JsonMapper.shared().readTree(in);
            return new ReferenceCase(file.get("config"), file.get("scans"), file.get("expected"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Every number that is expected must be matched to 1e-6 × (1 + |value|), and all else exactly. */
    public static void assertMatches(JsonNode actual, JsonNode expected, String path) {
        assertThat(actual).as(path).isNotNull();
        if (expected.isNumber()) {
            assertThat(actual.doubleValue())
                    .as(path)
                    .isCloseTo(expected.doubleValue(), within(1e-6 * (1 + Math.abs(expected.doubleValue()))));
        } else if (expected.isArray()) {
            assertThat(actual.size()).as(path).isEqualTo(expected.size());
            for (int i = 0; i < expected.size(); i++) {
                assertMatches(actual.get(i), expected.get(i), path + "/" + i);
            }
        } else if (expected.isObject()) {
            expected.properties()
                    .forEach(field ->
                            assertMatches(actual.get(field.getKey()), field.getValue(), path + "/" + field.getKey()));
        } else {
            assertThat(actual).as(path).isEqualTo(expected);
        }
    }
}

package dev.ambit.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Contract;
import dev.ambit.testing.ReferenceCase;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class ConfigJsonTest {
    /** Each inner list holds the alternatives for some fields, besides leaving them out. */
    private static final List<List<String>> CHOICES = List.of(
            List.of("'shape': 'rectangle'", "'multiplicativeNoise': [0.3, 0.2]", "'multiplicativeNoise': 0.25"),
            List.of("'links': []", "'links': [['a', 'b']]", "'linkRange': 12.5"),
            List.of("'consensus': {'iterations': 3, 'weight': 'network-size'}"),
            List.of(
                    "'motion': {'model': 'coordinated-turn', 'processNoise': {'turnRate': 0.2, 'acceleration': 1}}",
                    "'motion': {'processNoise': {'turnRate': 0.2}}",
                    "'motion': {'model': 'stationary', 'processNoise': {'interval': 10, 'kinematics': 2, 'extent': 0}}",
                    "'motion': {'model': 'constant-acceleration'}"),
            List.of("'prior': {'kinematics': {'position': [1, -0.0], 'covariance': 3},"
                    + " 'extent': {'orientation': 7, 'semiAxes': [0.1, 0.3], 'covariance': [1, 2, 3]}}"),
            List.of("'start': {'semiAxes': [2, 1], 'semiAxesVariance': 0.5}", "'start': {'maxSpeed': 3}"),
            List.of("'minSemiAxis': 0.3, 'timing': {'maxWait': 0, 'lateWindow': 1e6}", "'origin': [4.05, 51.98]"),
            List.of(
                    "'objects': 'many'",
                    "'maxTracks': 5",
                    "'objects': 'many', 'area': [[0, 0], [9, 0], [0, 9]], 'masks': [[[1, 1], [2, 1], [1, 2]]],"
                            + " 'minSpeed': 1, 'maxCoast': 30"));

    private static final List<List<String>> NODE_CHOICES = List.of(
            List.of("'role': 'communication'", "'returns': 'outline'"),
            List.of("'position': [1e-7, 388096.1], 'heading': 0.1"),
            List.of(
                    "'noise': [[2, 0.1], [0.1, 1]]",
                    "'frame': 'polar'",
                    "'frame': 'polar', 'polarNoise': {'bearing': 1e-6}",
                    "'frame': 'polar', 'noise': [[2, 1e-3], [1e-3, 1e-4]]"),
            List.of("'fieldOfView': {'range': 80}", "'fieldOfView': {'width': 1}", "'fieldOfView': {}"));

    private static final JsonNode SCHEMA = Contract.OPENAPI.at("/components/schemas/Config");

    @Property(seed = "1", tries = 300)
    void aConfigurationReadsBackTheSameAndBothFormsFitTheSchema(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        String given = "{'algorithm': 'cm', 'nodes': [{'id': 'a'%s}, {'id': 'b'%s}]%s}"
                .formatted(some(NODE_CHOICES, random), some(NODE_CHOICES, random), some(CHOICES, random))
                .replace('\'', '"');
        TrackerConfig config = read(given);

        JsonNode written = write(config);

        assertThat(read(written.toString())).isEqualTo(config);
        assertThat(Contract.breaches(SCHEMA, written)).isEmpty();
        assertThat(Contract.breaches(SCHEMA, JsonMapper.shared().readTree(given)))
                .isEmpty();
    }

    @Test
    void aCovarianceMayBeOneVarianceADiagonalOrAMatrixThatRoundingLeftAskew() {
        assertThat(value("2").covariance(2)).isEqualTo(Symmetric.diagonal(2, 2));
        assertThat(value("[2, 3]").covariance(2)).isEqualTo(Symmetric.diagonal(2, 3));
        assertThat(value("[[2, 0.30000000000000004], [0.3, 3]]").covariance(2).get(0, 1))
                .isCloseTo(0.3, within(1e-15));
    }

    @Test
    void aShapeThatIsEditedAfterReadingBringsItsOwnMultiplicativeNoise() {
        ObjectNode written =
                write(read("{\"algorithm\": \"ceot\", \"nodes\": []}")).asObject();

        assertThat(read(written.put("shape", "rectangle").toString()).multiplicativeNoise())
                .isEqualTo(Sym2.isotropic(1.0 / 3));
    }

    @Test
    void theSchemaStatesTheDefaultsThatTheReaderFillsIn() {
        JsonNode filled = write(read("""
                {"algorithm": "cm", "objects": "many", "motion": {"model": "coordinated-turn"},
                 "nodes": [{"id": "a", "frame": "polar"}]}"""));
        filled.asObject().remove("objects");
        filled.withObject("motion").remove("model");
        filled.withObject("/nodes/0").remove("frame");

        assertThat(countDefaults(SCHEMA, filled)).isEqualTo(15);
    }

    private static int countDefaults(JsonNode reference, JsonNode value) {
        JsonNode schema = Contract.resolve(reference);
        if (schema.has("default")) {
            ReferenceCase.assertMatches(value, schema.get("default"), schema.toString());
            return 1;
        }
        if (value.isArray()) {
            return value.valueStream()
                    .mapToInt(item -> countDefaults(schema.path("items"), item))
                    .sum();
        }
        return value.propertyStream()
                .mapToInt(field -> countDefaults(schema.path("properties").path(field.getKey()), field.getValue()))
                .sum();
    }

    private static String some(List<List<String>> choices, SplittableRandom random) {
        return choices.stream()
                .filter(alternatives -> random.nextInt(3) > 0)
                .map(alternatives -> ", " + alternatives.get(random.nextInt(alternatives.size())))
                .collect(Collectors.joining());
    }

    private static JsonValue value(String json) {
        return JsonValue.parse(new ByteArrayInputStream(json.getBytes(UTF_8)));
    }

    private static TrackerConfig read(String json) {
        return ConfigReader.read(value(json));
    }

    private static JsonNode write(TrackerConfig config) {
        return JsonMapper.shared().readTree(Json.write(out -> ConfigWriter.write(out, config)));
    }
}

package dev.ambit.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.api.settings.KnownSettings;
import dev.ambit.math.Sym2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Contract;
import dev.ambit.testing.Service;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.Tracker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/**
 * What release 1 offered, which every later release must offer too. The files under {@code release-1} were taken from
 * that release, and never change. {@code Version1Test} holds its stored format, and {@code ChartTest} its chart values.
 */
class ReleaseOneTest {
    private static final Path FROZEN = Path.of("src/test/resources/release-1");
    private static final String NULLABLE = "/type was \"array\" and is [\"array\",\"null\"]";

    /** Where the description changed for the sake of generated clients, while requests and replies did not. */
    private static final Set<String> RESTATED = Set.of(
            // They send a schema's default as if it had been given, which would override `kinds` or a node's `type`.
            "/config/properties/shape/default is gone",
            "/schema/properties/shape/default is gone",
            "/nodes/items/properties/frame/default is gone",
            "/nodes/items/properties/returns/default is gone",
            // These defaults would be refused beside `kinematics`.
            "/processNoise/properties/acceleration/default is gone",
            "/processNoise/properties/turnRate/default is gone",
            // They send an empty list for one that was never set, unless it may be null. No reply has null there.
            "/nodes/items/properties/position" + NULLABLE,
            "/config/properties/links" + NULLABLE,
            "/start/properties/semiAxes" + NULLABLE,
            // Java can have no field of this name, so it stands under `patternProperties`, and is still required.
            "/gospa/properties/false is gone");

    private static JsonNode document(Path file) {
        return YAMLMapper.shared().readTree(file);
    }

    @Test
    void itsJavaTypesKeepEveryConstructorMethodAndConstant() throws IOException, ClassNotFoundException {
        SortedSet<String> offered = new TreeSet<>();
        for (String line : Files.readAllLines(FROZEN.resolve("java.txt"))) {
            if (!line.startsWith(" ")) {
                Class<?> type = Class.forName(line);
                assertThat(type).isPublic();
                offered = Signatures.of(type);
            } else {
                assertThat(offered).contains(line.strip());
            }
        }
    }

    @Test
    void theProgramInItsManualStillRuns() {
        TrackerConfig config = TrackerConfig.builder(Algorithm.FIT, List.of(Node.sensor("radar", Sym2.isotropic(0.1))))
                .build();
        Report scan = new Report(0, List.of(Batch.of("radar", Points.wrap(-2, 1, 2, 1, 2, -1, -2, -1))));

        Step step = Tracker.apply(Tracker.create(config), new Input.PostScan(scan, 0));

        assertThat(step.updates().get(0).tracks().get(0).estimate().position().length())
                .isLessThan(0.5);
    }

    @Test
    void itsRoutesTakeAndGiveAllThatTheyDid() {
        JsonNode frozen = document(FROZEN.resolve("openapi.yaml"));

        assertThat(Narrowings.between(frozen, Contract.OPENAPI, "/paths", RESTATED))
                .isEmpty();
        List<String> all = Narrowings.between(frozen, Contract.OPENAPI, "/paths");
        assertThat(RESTATED).allMatch(known -> all.stream().anyMatch(found -> found.endsWith(known)));
    }

    @Test
    void theDefaultsThatTheSchemasNoLongerStateStillHold() {
        String tracker = "/api/v1/trackers/release-1-defaults";
        String given = """
                {"algorithm": "fit", "nodes": [{"id": "a"}], "motion": {"model": "coordinated-turn"}}""";

        JsonNode config =
                Service.shared().put(tracker, given).expect(201).json().get("config");

        assertThat(config.at("/shape").asString()).isEqualTo("ellipse");
        assertThat(config.at("/nodes/0/frame").asString()).isEqualTo("world");
        assertThat(config.at("/nodes/0/returns").asString()).isEqualTo("surface");
        assertThat(config.at("/motion/processNoise/acceleration").asDouble()).isEqualTo(2);
        assertThat(config.at("/motion/processNoise/turnRate").asDouble()).isEqualTo(0.01);
        assertThat(config.toString()).doesNotContain("null");
    }

    @Test
    void itsChartValuesAreAllStillTaken() {
        JsonNode schema = document(Path.of("helm/ambit/values.schema.json"));

        assertThat(Narrowings.between(document(FROZEN.resolve("values.schema.json")), schema, ""))
                .isEmpty();
    }

    @Test
    void itsSettingsKeepTheirNamesAndDefaults() throws IOException {
        assertThat(new KnownSettings(Service.shared().context()).defaults().entrySet())
                .map(Object::toString)
                .containsAll(Files.readAllLines(FROZEN.resolve("settings.txt")));
    }

    @Test
    void itsMetricsKeepTheirNames() throws IOException {
        assertThat(Service.shared()
                        .get("/actuator/prometheus")
                        .expect(200)
                        .text()
                        .lines())
                .containsAll(Files.readAllLines(FROZEN.resolve("metrics.txt")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/trackers/{id}/latest: | /trackers/{id}/newest: | latest is gone",
                "maxWait: | longestWait: | maxWait is gone",
                "- ceot | - central | enum was",
                "name: after | name: since | after is gone",
                "minimum: 0 | minimum: 1 | minimum was",
                "- time | - frame | required was",
                "type: integer | type: string | type was"
            })
    void aNarrowedContractWouldBeFound(String text, String replacement, String finding) throws IOException {
        Path frozen = FROZEN.resolve("openapi.yaml");
        JsonNode narrowed =
                YAMLMapper.shared().readTree(Files.readString(frozen).replace(text, replacement));

        assertThat(Narrowings.between(document(frozen), narrowed, "/paths")).anyMatch(found -> found.contains(finding));
    }
}

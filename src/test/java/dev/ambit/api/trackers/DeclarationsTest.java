package dev.ambit.api.trackers;

import static dev.ambit.api.Requests.ONE_SENSOR;
import static dev.ambit.api.Requests.json;
import static dev.ambit.api.Requests.scan;
import static dev.ambit.api.Requests.with;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.formats.json.ConfigReader;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.model.TrackerConfig;
import dev.ambit.runtime.Trackers;
import dev.ambit.testing.Service;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.DefaultApplicationArguments;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

class DeclarationsTest {
    private final StandardEnvironment environment = new StandardEnvironment();

    @Test
    void yamlGivesTheSameConfigurationAsJson() throws IOException {
        addYaml("""
                ambit.trackers.harbour:
                  algorithm: ci
                  objects: many
                  nodes:
                    - {id: 1, noise: [[2, 0.5], [0.5, 1]], position: [0, 900]}
                    - {id: North_2, frame: polar, polarNoise: {range: 4, bearing: 1e-5}, field-of-view: {range: 500}}
                  links: []
                  consensus: {}
                  motion: {process-noise: {extent: 0.01}}
                  masks: [[[0, 0], [1, 0], [0, 1]]]
                  minSpeed: ${slowest:0.5}
                """);

        assertThat(declared()).isEqualTo(Map.of("harbour", parsed("""
                {'algorithm': 'ci', 'objects': 'many', 'links': [], 'motion': {'processNoise': {'extent': 0.01}},
                 'nodes': [{'id': '1', 'noise': [[2, 0.5], [0.5, 1]], 'position': [0, 900]},
                           {'id': 'North_2', 'frame': 'polar', 'polarNoise': {'range': 4, 'bearing': 1e-5},
                            'fieldOfView': {'range': 500}}],
                 'masks': [[[0, 0], [1, 0], [0, 1]]], 'minSpeed': 0.5}""")));
    }

    @Test
    void idsKeepTheirDotsAndCapitals() throws IOException {
        addYaml("""
                ambit:
                  trackers:
                    Site: &same {algorithm: ceot, nodes: [{id: a}], timing: {maxWait: 1}}
                    Site.East_1: *same
                    "[gate.nodes]": *same
                    7: *same
                """);

        assertThat(declared()).containsOnlyKeys("Site", "Site.East_1", "gate.nodes", "7");
        assertThat(declared().values())
                .containsOnly(
                        parsed(with(ONE_SENSOR, "'timing': {'maxWait': 1}").toString()));
    }

    @Test
    void trackersWithLikeIdsShareNothing() throws IOException {
        addYaml("""
                ambit.trackers:
                  dock_1_2: {algorithm: ceot, nodes: [{id: a}]}
                  dock_12: {algorithm: fit, nodes: [{id: b}, {id: c}], timing: {maxWait: 1}}
                  Dock-12: {algorithm: ci, nodes: [{id: d}]}
                """);

        assertThat(declared())
                .isEqualTo(Map.of(
                        "dock_1_2", parsed("{'algorithm': 'ceot', 'nodes': [{'id': 'a'}]}"),
                        "dock_12",
                                parsed(
                                        "{'algorithm': 'fit', 'nodes': [{'id': 'b'}, {'id': 'c'}], 'timing': {'maxWait': 1}}"),
                        "Dock-12", parsed("{'algorithm': 'ci', 'nodes': [{'id': 'd'}]}")));
    }

    @Test
    void likeIdsFromDifferentSourcesAreBothNamed() throws IOException {
        addYaml("ambit.trackers.dock-12: {algorithm: ceot, nodes: [{id: a}]}");
        environment
                .getPropertySources()
                .addFirst(new MapPropertySource("other", Map.of("ambit.trackers.dock12.algorithm", "ci")));

        assertThatThrownBy(this::declared).hasMessageContaining("'dock-12' and 'dock12'");
    }

    @Test
    void aHigherSourceReplacesFieldsOneByOneAndListsWhole() throws IOException {
        addYaml("ambit.trackers.gate: {algorithm: ceot, nodes: [{id: b}, {id: c}], timing: {maxWait: 1, maxGap: 9}}");
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource(
                        StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME,
                        Map.of(
                                "AMBIT_TRACKERS_GATE_TIMING_MAXWAIT", "3",
                                "AMBIT_TRACKERS_GATE_ORIGIN", "4, 52",
                                "AMBIT_TRACKERS_GATE_NODES_0_ID", "a")));

        assertThat(declared())
                .isEqualTo(Map.of(
                        "gate",
                        parsed(with(ONE_SENSOR, "'timing': {'maxWait': 3, 'maxGap': 9}, 'origin': [4, 52]")
                                .toString())));
    }

    @Test
    void aMisspeltFieldIsNamed() throws IOException {
        addYaml("ambit.trackers.gate: {algorithm: ceot, nodes: [{id: a}], timing: {maxWiat: 1}}");

        assertThatThrownBy(this::declared).hasMessageContainingAll("/timing/maxWiat", "did you mean 'maxWait'?");
    }

    @Test
    void replicasThatStartTogetherAllApplyAChangedDeclaration() throws IOException {
        Service service = Service.shared();
        String tracker = "/api/v1/trackers/declared";
        service.put(tracker, ONE_SENSOR).expect(201);
        service.post(tracker + "/scans", scan(0)).expect(200);
        addYaml("ambit.trackers.declared: {algorithm: ceot, nodes: [{id: a, noise: 2}]}");
        ConfigurationPropertySources.attach(environment);
        var replica = new DeclaredTrackers(service.bean(Trackers.class), environment);

        Flux.range(0, 3)
                .flatMap(unused -> Mono.fromRunnable(() -> replica.run(new DefaultApplicationArguments()))
                        .subscribeOn(Schedulers.boundedElastic()))
                .blockLast();

        assertThat(service.get(tracker).json().at("/config/nodes/0/noise/0/0").doubleValue())
                .isEqualTo(2);
        service.get(tracker + "/latest").expect(200);
    }

    @Test
    void aDeclaredTrackerIsThereAtTheStartAndAChangeThatIsRefusedStopsTheNext(@TempDir Path data) {
        try (Service first = start(data, "ceot")) {
            first.post("/api/v1/trackers/gate/scans", scan(0)).expect(200);
        }
        assertThatThrownBy(() -> start(data, "ci")).hasMessageContainingAll("'gate'", "algorithm cannot be changed");
    }

    private static Service start(Path data, String algorithm) {
        return Service.start(
                "--ambit.data-dir=" + data,
                "--ambit.trackers.gate.algorithm=" + algorithm,
                "--ambit.trackers.gate.nodes[0].id=a");
    }

    private void addYaml(String yaml) throws IOException {
        new YamlPropertySourceLoader()
                .load("yaml", new ByteArrayResource(yaml.getBytes(UTF_8)))
                .forEach(environment.getPropertySources()::addLast);
    }

    private Map<String, TrackerConfig> declared() {
        ConfigurationPropertySources.attach(environment);
        return Declarations.in(environment).entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, entry -> ConfigReader.read(entry.getValue())));
    }

    private static TrackerConfig parsed(String text) {
        return ConfigReader.read(
                JsonValue.parse(new ByteArrayInputStream(json(text).getBytes(UTF_8))));
    }
}

package dev.ambit.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ambit.storage.codec.Encoder;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Helm upgrades a release that it reads from a few fixed documents of Kubernetes' API, served on loopback. */
class ChartUpgradeTest {
    private static final String API = """
            /version: {major: "1", minor: "31", gitVersion: v1.31.0}
            /api: {versions: [v1]}
            /apis: {groups: [{name: apps, versions: [{groupVersion: apps/v1, version: v1}]}]}
            /apis/apps/v1: {groupVersion: apps/v1, resources: [{name: deployments, kind: Deployment, namespaced: true}]}
            /api/v1:
              groupVersion: v1
              resources:
                - {name: secrets, kind: Secret, namespaced: true}
                - {name: configmaps, kind: ConfigMap, namespaced: true}
                - {name: services, kind: Service, namespaced: true}
                - {name: persistentvolumeclaims, kind: PersistentVolumeClaim, namespaced: true}
            /api/v1/namespaces/tracking/secrets/port-ambit: %s
            /api/v1/namespaces/tracking/secrets: {apiVersion: v1, kind: SecretList, items: [{data: {release: "%s"}}]}
            """;
    private static final String KUBE_CONFIG = """
            apiVersion: v1
            kind: Config
            current-context: test
            contexts: [{name: test, context: {cluster: test}}]
            clusters: [{name: test, cluster: {server: "http://127.0.0.1:%d"}}]
            """;

    /** Helm patches only what differs, in the objects that it finds. */
    private final List<JsonNode> patches = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @Test
    void anUpgradeKeepsTheKeysThatThereAreAndMakesTheOthers() throws IOException {
        String notes = upgrade(documents(Manifests.defaults().one(Secret.class)), "auth.keys.viewer.role", "read");

        assertThat(patches).hasSize(1);
        assertThat(patches.get(0).get("data").propertyNames()).containsExactly("viewer");
        assertThat(notes).contains("get secret port-ambit --output 'jsonpath={.data.viewer}'");
    }

    @ParameterizedTest
    @CsvSource({"false, Recreate", "true, RollingUpdate"})
    void replicasRollOnlyIfThoseThatRunStoreTheSameFormat(boolean same, String strategy) throws IOException {
        Deployment running = Manifests.defaults().one(Deployment.class);
        running.getSpec().setStrategy(null);
        if (!same) {
            running.getMetadata().setAnnotations(Map.of());
        }

        upgrade(
                documents(Manifests.defaults().one(Secret.class), running),
                "database.url",
                "jdbc:postgresql://db/ambit");

        assertThat(patches)
                .map(patch -> patch.at("/spec/strategy/type").asString(""))
                .contains(strategy);
        assertThat(Manifests.defaults().one(Deployment.class).getMetadata().getAnnotations())
                .containsEntry("stored-format", Integer.toString(Encoder.VERSION));
    }

    private String upgrade(JsonNode documents, String name, String value) throws IOException {
        HttpServer cluster = serve(documents);
        try {
            String kubeConfig = KUBE_CONFIG.formatted(cluster.getAddress().getPort());
            return Manifests.CHART
                    .upgrade()
                    .withKubeConfig(Files.writeString(folder.resolve("config"), kubeConfig))
                    .withName("port")
                    .withNamespace("tracking")
                    .set(name, value)
                    .set("networkPolicy.enabled", false)
                    .set("podDisruptionBudget.enabled", false)
                    .disableOpenApiValidation()
                    .call()
                    .getOutput();
        } finally {
            cluster.stop(0);
        }
    }

    /** Helm keeps its record of a release in a Secret, in Base64 within that Secret's own. */
    private static JsonNode documents(Secret keys, Deployment... running) {
        var json = new KubernetesSerialization();
        String release = json.asJson(Map.of(
                "name",
                "port",
                "namespace",
                "tracking",
                "version",
                1,
                "info",
                Map.of("status", "deployed"),
                "manifest",
                Stream.concat(Stream.of(keys), Stream.of(running))
                        .map(json::asYaml)
                        .collect(Collectors.joining())));
        Base64.Encoder base64 = Base64.getEncoder();
        String stored = base64.encodeToString(base64.encode(release.getBytes(UTF_8)));
        ObjectNode documents = YAMLMapper.shared()
                .readTree(API.formatted(json.asJson(keys), stored))
                .asObject();
        for (Deployment deployment : running) {
            documents.set(
                    "/apis/apps/v1/namespaces/tracking/deployments/port-ambit",
                    JsonMapper.shared().readTree(json.asJson(deployment)));
        }
        return documents;
    }

    private HttpServer serve(JsonNode documents) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                byte[] body = exchange.getRequestBody().readAllBytes();
                if (exchange.getRequestMethod().equals("PATCH")) {
                    patches.add(JsonMapper.shared().readTree(body));
                }
                if (exchange.getRequestMethod().matches("POST|PUT")) {
                    answer(exchange, 200, exchange.getRequestHeaders().getFirst("Content-Type"), body);
                } else {
                    JsonNode document = documents.path(exchange.getRequestURI().getPath());
                    int status = document.isMissingNode() ? 404 : 200;
                    answer(
                            exchange,
                            status,
                            "application/json",
                            document.toString().getBytes(UTF_8));
                }
            }
        });
        server.start();
        return server;
    }

    private static void answer(HttpExchange exchange, int status, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body);
    }
}

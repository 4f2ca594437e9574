package dev.ambit.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.fabric8.kubernetes.api.model.Secret;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Helm upgrades a release that it reads from a few fixed documents of Kubernetes' API, served on loopback. */
class KeyUpgradeTest {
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

    /** Helm patches only what differs, and the Secret is the one object that it finds. */
    private final List<JsonNode> patches = new CopyOnWriteArrayList<>();

    @Test
    void anUpgradeKeepsTheKeysThatThereAreAndMakesTheOthers(@TempDir Path folder) throws IOException {
        Secret installed = Manifests.defaults().one(Secret.class);
        HttpServer cluster = serve(documents(installed));
        try {
            String kubeConfig = KUBE_CONFIG.formatted(cluster.getAddress().getPort());
            String upgrade = Manifests.CHART
                    .upgrade()
                    .withKubeConfig(Files.writeString(folder.resolve("config"), kubeConfig))
                    .withName("port")
                    .withNamespace("tracking")
                    .set("auth.keys.viewer.role", "read")
                    .set("networkPolicy.enabled", false)
                    .set("podDisruptionBudget.enabled", false)
                    .disableOpenApiValidation()
                    .call()
                    .getOutput();

            assertThat(patches).hasSize(1);
            assertThat(patches.get(0).get("data").propertyNames()).containsExactly("viewer");
            assertThat(upgrade).contains("get secret port-ambit --output 'jsonpath={.data.viewer}'");
        } finally {
            cluster.stop(0);
        }
    }

    /** Helm keeps its record of a release in a Secret, in Base64 within that Secret's own. */
    private static JsonNode documents(Secret keys) {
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
                json.asYaml(keys)));
        Base64.Encoder base64 = Base64.getEncoder();
        String stored = base64.encodeToString(base64.encode(release.getBytes(UTF_8)));
        return YAMLMapper.shared().readTree(API.formatted(json.asJson(keys), stored));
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

package dev.ambit.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.AmbitProcess;
import dev.ambit.testing.TestDatabase;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretBuilder;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, with the environment and the files that the chart gives a pod. */
class ChartIT {
    private final List<AmbitProcess> pods = new ArrayList<>();
    private Manifests release;

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        pods.forEach(AmbitProcess::close);
    }

    @Test
    void theDefaultsTrackARecordingWithTheGeneratedKeyAndWriteOnlyToTheVolumes() throws IOException {
        release = Manifests.defaults();
        pods.add(Pod.launch(release, folder));
        AmbitProcess pod = pods.get(0).awaitReady();
        String tracker = "/api/v1/trackers/ship";
        assertProbesPass(pod);

        assertThat(pod.send("GET", tracker, "").statusCode()).isEqualTo(401);
        send(pod, "admin", "PUT", tracker, Files.readString(Path.of("examples/ship.json")), 201);
        String scans = Files.readString(Path.of("examples/ship.ndjson"));
        assertThat(send(pod, "admin", "POST", tracker + "/recordings", scans, 200))
                .hasLineCount(100);

        assertThat(folder.resolve("data")).isNotEmptyDirectory();
        assertThat(folder.resolve("opt").toFile().list())
                .as("the working folder, which is read-only in a pod")
                .allMatch(name -> name.endsWith(".log"));
    }

    @Test
    void replicasThatStartTogetherShareTheDeclaredTracker() throws IOException {
        String url = TestDatabase.create().url().replaceFirst("\\?.*", "");
        release = Manifests.render(values -> values.withValuesFile(Manifests.REPLICATED)
                .set("database.url", url)
                .set("database.user", "postgres"));
        Secret password = new SecretBuilder()
                .withNewMetadata()
                .withName("postgres")
                .endMetadata()
                .withData(Map.of("password", "dGVzdA=="))
                .build();
        for (int i = 0; i < 2; i++) {
            pods.add(Pod.launch(release, folder.resolve("pod-" + i), password));
        }
        pods.forEach(pod -> assertProbesPass(pod.awaitReady()));
        String tracker = "/api/v1/trackers/pier.4";

        for (int i = 0; i < 3; i++) {
            send(pods.get(i % 2), "north-radar", "POST", tracker + "/batches", batch(i, "north"), 202);
        }
        AmbitProcess pod = pods.get(0);
        send(pod, "north-radar", "POST", tracker + "/batches", batch(3, "south"), 403);
        assertThat(send(pod, "admin", "POST", tracker + "/scans", "{\"time\": 3}", 200))
                .contains("\"sequence\":4");
        assertThat(send(pod, "admin", "GET", tracker, "", 200)).contains("\"lateWindow\":30", "3948996");

        String threeNodes = Files.readString(Path.of("examples/ship.json"));
        assertThat(send(pod, "admin", "PUT", "/api/v1/trackers/ship", threeNodes, 413))
                .as("a limit from the chart's settings")
                .contains("ambit.limits.nodes");
        Map<String, String> endpoint =
                release.one(GenericKubernetesResource.class).get("spec", "endpoints", 0);
        assertThat(send(pod, "metrics", "GET", endpoint.get("path"), "", 200)).contains("ambit_");
    }

    private void assertProbesPass(AmbitProcess pod) {
        Container container = release.container();
        for (Probe probe :
                List.of(container.getStartupProbe(), container.getLivenessProbe(), container.getReadinessProbe())) {
            assertThat(pod.send("GET", probe.getHttpGet().getPath(), "").statusCode())
                    .isEqualTo(200);
        }
    }

    private String send(AmbitProcess pod, String key, String method, String path, String body, int status) {
        HttpResponse<String> reply = AmbitProcess.send(pod.request(method, path, body)
                .header("Authorization", "Bearer " + Pod.entry(release.one(Secret.class), key))
                .build());
        assertThat(reply.statusCode()).as(reply::body).isEqualTo(status);
        return reply.body();
    }

    private static String batch(int time, String node) {
        return "{\"time\": " + time + ", \"node\": \"" + node + "\", \"detections\": [[1, 2]]}";
    }
}

package dev.ambit.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.api.model.KubernetesResource;
import io.fabric8.kubernetes.api.model.PersistentVolumeClaim;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.apps.DeploymentSpec;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRoute;
import io.fabric8.kubernetes.api.model.gatewayapi.v1.HTTPRouteRule;
import io.fabric8.kubernetes.api.model.networking.v1.Ingress;
import io.fabric8.kubernetes.api.model.networking.v1.NetworkPolicy;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.util.FileSystemUtils;
import tools.jackson.dataformat.yaml.YAMLMapper;

class ChartTest {
    static Stream<Manifests> forms() {
        return Stream.of(
                Manifests.defaults(),
                Manifests.replicated(),
                Manifests.render(
                        values -> values.withValuesFile(Manifests.REPLICATED).set("cluster.tlsSecret", "peers")));
    }

    @Test
    void passesHelmsStrictLint() {
        LintResult result = Manifests.CHART.lint().strict().call();
        assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
    }

    @ParameterizedTest(name = "form {index}")
    @MethodSource("forms")
    void hasNoKeyThatKubernetesDoesNotKnow(Manifests release) {
        assertThat(release.objects())
                .filteredOn(object -> !object.getKind().equals("ServiceMonitor"))
                .allSatisfy(object -> assertThat(unknownKeys(object)).isEmpty());
    }

    @Test
    void aMisspeltKeyWouldBeFound() {
        Manifests release = Manifests.render(values -> values.set("securityContext.runAsNoRoot", true));
        assertThat(unknownKeys(release.one(Deployment.class))).containsExactly("runAsNoRoot");
    }

    @ParameterizedTest(name = "form {index}")
    @MethodSource("forms")
    void itsPartsReferToEachOther(Manifests release) {
        DeploymentSpec deployment = release.one(Deployment.class).getSpec();
        assertThat(List.of(
                        deployment.getSelector().getMatchLabels(),
                        release.one(Service.class).getSpec().getSelector(),
                        release.one(PodDisruptionBudget.class)
                                .getSpec()
                                .getSelector()
                                .getMatchLabels(),
                        release.one(NetworkPolicy.class)
                                .getSpec()
                                .getPodSelector()
                                .getMatchLabels()))
                .allSatisfy(selector -> assertThat(
                                deployment.getTemplate().getMetadata().getLabels())
                        .containsAllEntriesOf(selector));
        assertThat(release.container().getVolumeMounts())
                .map(VolumeMount::getName)
                .isEqualTo(
                        release.pod().getVolumes().stream().map(Volume::getName).toList());
        assertThat(release.one(NetworkPolicy.class).getSpec().getIngress())
                .map(rule -> rule.getPorts().get(0).getPort().getIntVal())
                .isEqualTo(release.container().getPorts().stream()
                        .map(ContainerPort::getContainerPort)
                        .toList());
    }

    @ParameterizedTest(name = "form {index}")
    @MethodSource("forms")
    void meetsTheRestrictedPodSecurityStandardWithAReadOnlyRoot(Manifests release) {
        assertThat(release.pod().getSecurityContext().getRunAsNonRoot()).isTrue();
        assertThat(release.pod().getSecurityContext().getSeccompProfile().getType())
                .isEqualTo("RuntimeDefault");
        assertThat(release.pod().getAutomountServiceAccountToken()).isFalse();
        var container = release.container().getSecurityContext();
        assertThat(container.getAllowPrivilegeEscalation()).isFalse();
        assertThat(container.getReadOnlyRootFilesystem()).isTrue();
        assertThat(container.getCapabilities().getDrop()).containsExactly("ALL");
        assertThat(release.container().getResources().getLimits()).containsKey("memory");
    }

    @Test
    void byDefaultOneReplicaHasAVolumeAndARandomKey() {
        Manifests release = Manifests.defaults();
        DeploymentSpec deployment = release.one(Deployment.class).getSpec();
        assertThat(deployment.getReplicas()).isOne();
        assertThat(deployment.getStrategy().getType()).isEqualTo("Recreate");
        assertThat(release.pod().getVolumes().get(2).getPersistentVolumeClaim().getClaimName())
                .isEqualTo(
                        release.one(PersistentVolumeClaim.class).getMetadata().getName());
        assertThat(release.one(Secret.class).getData())
                .containsOnlyKeys("admin")
                .isNotEqualTo(Manifests.defaults().one(Secret.class).getData());
        assertThat(release.kinds()).doesNotContain("Ingress", "ServiceMonitor");
    }

    @Test
    void replicasHaveNoVolumeAndTheirClusterPortIsOpenToThemAlone() {
        Manifests release = Manifests.replicated();
        DeploymentSpec deployment = release.one(Deployment.class).getSpec();
        assertThat(deployment.getReplicas()).isEqualTo(3);
        assertThat(release.kinds()).doesNotContain("PersistentVolumeClaim");
        assertThat(release.one(NetworkPolicy.class)
                        .getSpec()
                        .getIngress()
                        .get(1)
                        .getFrom())
                .singleElement()
                .satisfies(peer -> assertThat(peer.getPodSelector()).isEqualTo(deployment.getSelector()));
        assertThat(release.one(Service.class).getSpec().getPorts()).hasSize(1);
    }

    @Test
    void theIngressKeepsWebSocketsOpenUnlessToldOtherwise() {
        assertThat(Manifests.replicated().one(Ingress.class).getMetadata().getAnnotations())
                .containsEntry("nginx.ingress.kubernetes.io/proxy-read-timeout", "3600")
                .containsEntry("nginx.ingress.kubernetes.io/proxy-send-timeout", "900");
    }

    @Test
    void anHttpRouteLeadsToTheServiceWithNoTimeLimit() {
        Manifests release = Manifests.render(values -> values.set("httpRoute.enabled", true)
                .set("httpRoute.parentRefs[0].name", "public")
                .set("httpRoute.hostnames[0]", "ambit.example.com"));
        HTTPRoute route = release.one(HTTPRoute.class);
        Service service = release.one(Service.class);

        assertThat(unknownKeys(route)).isEmpty();
        HTTPRouteRule rule = route.getSpec().getRules().get(0);
        assertThat(rule.getTimeouts().getRequest()).isEqualTo("0s");
        assertThat(rule.getBackendRefs().get(0).getName())
                .isEqualTo(service.getMetadata().getName());
        assertThat(rule.getBackendRefs().get(0).getPort())
                .isEqualTo(service.getSpec().getPorts().get(0).getPort());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "settings: {server: {ssl: {certificate: /tls/tls.crt}}} | HTTPS",
                "settings: {server.ssl.bundle: web} | HTTPS",
                "extraEnv: [{name: SERVER_SSL_KEYSTORE, value: /tls/keys}] | HTTPS",
                "settings: {server.ssl: {bundle: web, enabled: false}} | HTTP",
                "settings: {spring.ssl.bundle.pem.web.keystore.certificate: /tls/tls.crt} | HTTP"
            })
    void probesSpeakWhatTheServerDoes(String yaml, String scheme, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("values.yaml"), yaml);
        Container container =
                Manifests.render(values -> values.withValuesFile(file)).container();

        assertThat(List.of(container.getStartupProbe(), container.getLivenessProbe(), container.getReadinessProbe()))
                .map(probe -> probe.getHttpGet().getScheme())
                .containsOnly(scheme);
    }

    @Test
    void aPodHasTimeToDrainACollectorWithShortPausesAndNoHoldOnItsNodeWhileUnready() {
        Manifests release = Manifests.defaults();
        String drain = YAMLMapper.shared()
                .readTree(Path.of("src/main/resources/application.yaml"))
                .at("/spring/lifecycle/timeout-per-shutdown-phase")
                .asString();

        assertThat(drain).isEqualTo("60s");
        assertThat(release.pod().getTerminationGracePeriodSeconds()).isGreaterThanOrEqualTo(5 + 60 + 30);
        assertThat(release.container().getEnv().get(0).getValue()).contains("-XX:+UseG1GC");
        assertThat(release.one(PodDisruptionBudget.class).getSpec().getUnhealthyPodEvictionPolicy())
                .isEqualTo("AlwaysAllow");
    }

    /** As {@code helm upgrade --reuse-values} does, which takes none of the new defaults. */
    @Test
    void rendersFromTheValuesOfReleaseOneAlone(@TempDir Path chart) throws IOException {
        FileSystemUtils.copyRecursively(Path.of("helm/ambit"), chart);
        Files.copy(
                Path.of("src/test/resources/release-1/values.yaml"),
                chart.resolve("values.yaml"),
                StandardCopyOption.REPLACE_EXISTING);

        Manifests release = Manifests.parse(
                new Helm(chart).template().withValuesFile(Manifests.REPLICATED).call());

        assertThat(release.kinds()).isEqualTo(Manifests.replicated().kinds());
    }

    @Test
    void theServiceMonitorFindsTheServiceAndAKey() {
        Manifests release = Manifests.replicated();
        var monitor = release.one(GenericKubernetesResource.class);
        Service service = release.one(Service.class);
        assertThat(monitor.getMetadata().getLabels()).containsEntry("release", "prometheus");
        assertThat(service.getMetadata().getLabels())
                .containsAllEntriesOf(monitor.get("spec", "selector", "matchLabels"));
        assertThat(monitor.<String>get("spec", "endpoints", 0, "port"))
                .isEqualTo(service.getSpec().getPorts().get(0).getName());
        Map<String, String> credentials = monitor.get("spec", "endpoints", 0, "authorization", "credentials");
        assertThat(release.one(Secret.class).getMetadata().getName()).isEqualTo(credentials.get("name"));
        assertThat(release.one(Secret.class).getData()).containsKey(credentials.get("key"));
    }

    @Test
    void aSecretAndAClaimOfTheUsersOwnReplaceTheCharts() {
        Manifests release = Manifests.render(
                values -> values.set("auth.existingSecret", "keys").set("persistence.existingClaim", "disk"));
        assertThat(release.kinds()).doesNotContain("Secret", "PersistentVolumeClaim");
        assertThat(release.pod().toString()).contains("name=keys", "claimName=disk");
    }

    @Test
    void podsRestartForOtherSettingsAndNotOtherwise() {
        Deployment deployment = Manifests.defaults().one(Deployment.class);
        assertThat(Manifests.defaults().one(Deployment.class)).isEqualTo(deployment);
        assertThat(Manifests.render(values -> values.set("settings.logging.level.root", "warn"))
                        .one(Deployment.class))
                .isNotEqualTo(deployment);
    }

    @ParameterizedTest
    @CsvSource({
        "replicaCount, 3, Replicas cannot share SQLite",
        "replicas, 3, replicas",
        "database.url, postgres://db/ambit, jdbc:postgresql",
        "auth.keys.admin.role, root, role",
        "auth.keys.admin.nodes[0], north, post",
        "trackers.ship.algorithm, cm, nodes",
        "httpRoute.enabled, true, needs httpRoute.parentRefs",
        "settings.server.ssl.client-auth, need, no client certificate",
        "ingress.enabled, true, needs ingress.host"
    })
    void refusesValuesThatCannotWork(String name, String value, String message) {
        assertThatThrownBy(() -> Manifests.render(values -> values.set(name, value)))
                .hasMessageContaining(message);
    }

    @Test
    void runsTheImageOfThisVersionAsItsUser() throws IOException {
        Manifests release = Manifests.defaults();
        String version = release.container().getImage().replace("ambit:", "");
        assertThat(Files.readString(Path.of("pom.xml")))
                .containsIgnoringWhitespaces("<artifactId>ambit</artifactId><version>" + version + "</version>");
        assertThat(Files.readString(Path.of("Dockerfile")))
                .contains("USER " + release.pod().getSecurityContext().getRunAsUser());
    }

    /** The models keep what they have no field for among their additional properties. */
    private static List<Object> unknownKeys(Object value) {
        List<Object> unknown = new ArrayList<>();
        if (value instanceof Collection<?> items) {
            items.forEach(item -> unknown.addAll(unknownKeys(item)));
        } else if (value instanceof KubernetesResource) {
            var bean = new BeanWrapperImpl(value);
            for (var property : bean.getPropertyDescriptors()) {
                Object content = property.getReadMethod() == null ? null : bean.getPropertyValue(property.getName());
                unknown.addAll(
                        property.getName().equals("additionalProperties")
                                ? ((Map<?, ?>) content).keySet()
                                : unknownKeys(content));
            }
        }
        return unknown;
    }
}

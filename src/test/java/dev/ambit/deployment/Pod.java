package dev.ambit.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.AmbitProcess;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.SecretKeySelector;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Starts the jar as a kubelet would start the chart's container, with a folder for its root and loopback for its IP. */
final class Pod {
    private static final String IP = "127.0.0.1";

    private Pod() {}

    /** {@code secrets} are those that the user provides, beside the release's own. */
    static AmbitProcess launch(Manifests release, Path root, Secret... secrets) throws IOException {
        Container container = release.container();
        for (VolumeMount mount : container.getVolumeMounts()) {
            Path folder = Files.createDirectories(Path.of(root + mount.getMountPath()));
            Volume volume = release.pod().getVolumes().stream()
                    .filter(candidate -> candidate.getName().equals(mount.getName()))
                    .findFirst()
                    .orElseThrow();
            if (volume.getConfigMap() != null) {
                ConfigMap files = release.one(ConfigMap.class);
                assertThat(volume.getConfigMap().getName())
                        .isEqualTo(files.getMetadata().getName());
                for (Map.Entry<String, String> file : files.getData().entrySet()) {
                    Files.writeString(folder.resolve(file.getKey()), file.getValue());
                }
            }
        }
        List<Secret> all = new ArrayList<>(List.of(secrets));
        all.add(release.one(Secret.class));
        List<String> options = new ArrayList<>(List.of("-Djava.io.tmpdir=" + root.resolve("tmp")));
        for (EnvVar variable : container.getEnv()) {
            options.add(variable.getName() + "=" + onThisMachine(variable.getName(), value(variable, all), root));
        }
        return AmbitProcess.launch(root.resolve("opt"), options.toArray(String[]::new));
    }

    static String entry(Secret secret, String key) {
        assertThat(secret.getData()).containsKey(key);
        return new String(Base64.getDecoder().decode(secret.getData().get(key)), UTF_8);
    }

    private static String value(EnvVar variable, List<Secret> secrets) {
        if (variable.getValueFrom() == null) {
            return variable.getValue();
        }
        SecretKeySelector reference = variable.getValueFrom().getSecretKeyRef();
        if (reference == null) {
            assertThat(variable.getValueFrom().getFieldRef().getFieldPath()).isEqualTo("status.podIP");
            return IP;
        }
        return secrets.stream()
                .filter(secret -> secret.getMetadata().getName().equals(reference.getName()))
                .map(secret -> entry(secret, reference.getKey()))
                .findFirst()
                .orElseThrow();
    }

    /** Pods here share one address, so each needs ports of its own. */
    private static String onThisMachine(String name, String value, Path root) {
        return switch (name) {
            case "SERVER_ADDRESS" -> IP;
            case "AMBIT_CLUSTER_PORT" -> Integer.toString(AmbitProcess.freePort());
            default -> value.startsWith("/") ? root + value : value;
        };
    }
}

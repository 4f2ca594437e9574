package dev.ambit.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.TemplateCommand;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** The objects of one release of the chart, as Helm itself renders them. */
record Manifests(List<HasMetadata> objects) {
    static final Helm CHART = new Helm(Path.of("helm/ambit"));
    static final Path REPLICATED = Path.of("src/test/resources/helm/replicated.yaml");

    static Manifests render(UnaryOperator<TemplateCommand> values) {
        return parse(values.apply(CHART.template().withName("port").withNamespace("tracking"))
                .call());
    }

    static Manifests defaults() {
        return render(values -> values);
    }

    static Manifests replicated() {
        return render(values -> values.withValuesFile(REPLICATED));
    }

    static Manifests parse(String yaml) {
        var serialization = new KubernetesSerialization();
        return new Manifests(Pattern.compile("(?m)^---$")
                .splitAsStream(yaml)
                .filter(document -> !document.isBlank())
                .map(serialization::<HasMetadata>unmarshal)
                .toList());
    }

    <T> T one(Class<T> kind) {
        List<T> found =
                objects.stream().filter(kind::isInstance).map(kind::cast).toList();
        assertThat(found).as(kind.getSimpleName()).hasSize(1);
        return found.get(0);
    }

    List<String> kinds() {
        return objects.stream().map(HasMetadata::getKind).toList();
    }

    PodSpec pod() {
        return one(Deployment.class).getSpec().getTemplate().getSpec();
    }

    Container container() {
        return pod().getContainers().get(0);
    }
}

package dev.ambit.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.swagger.v3.core.util.Yaml31;
import io.swagger.v3.oas.models.OpenAPI;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import org.springdoc.core.customizers.OpenApiCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** The OpenAPI document that springdoc serves: the fragments under {@code openapi/}, merged. */
@Configuration(proxyBeanMethods = false)
class ApiDescription {
    /** Not an {@link OpenAPI} bean, which springdoc would copy with a mapper that cannot read OpenAPI 3.1 schemas. */
    @Bean
    OpenApiCustomizer fragments() {
        return served -> {
            try {
                OpenAPI described = read();
                served.info(described.getInfo())
                        .servers(described.getServers())
                        .security(described.getSecurity())
                        .tags(described.getTags())
                        .paths(described.getPaths())
                        .components(described.getComponents());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }

    private static OpenAPI read() throws IOException {
        ObjectMapper yaml = Yaml31.mapper();
        Resource[] fragments = new PathMatchingResourcePatternResolver().getResources("classpath*:openapi/*.yaml");
        // Swagger UI keeps the order of the paths, and the other routes' examples build on those of trackers.yaml.
        Arrays.sort(
                fragments,
                Comparator.comparing(fragment ->
                        "trackers.yaml".equals(fragment.getFilename()) ? "" : String.valueOf(fragment.getFilename())));
        ObjectNode whole = yaml.createObjectNode();
        for (Resource fragment : fragments) {
            try (InputStream in = fragment.getInputStream()) {
                merge(whole, yaml.readTree(in));
            }
        }
        return yaml.treeToValue(whole, OpenAPI.class);
    }

    private static void merge(ObjectNode whole, JsonNode part) {
        for (Map.Entry<String, JsonNode> field : part.properties()) {
            JsonNode known = whole.putIfAbsent(field.getKey(), field.getValue());
            if (known instanceof ObjectNode object) {
                merge(object, field.getValue());
            } else if (known != null) {
                throw new IllegalStateException("two OpenAPI fragments both give " + field.getKey() + ": " + known);
            }
        }
    }
}

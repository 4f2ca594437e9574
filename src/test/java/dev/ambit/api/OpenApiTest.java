package dev.ambit.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.Contract;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpMethod;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.UriComponentsBuilder;
import tools.jackson.databind.JsonNode;

class OpenApiTest {
    private final Service service = Service.shared();

    private record Operation(String method, String path, JsonNode description, JsonNode sharedParameters) {
        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    /** With {@code -Dopenapi.write=true}, this writes the file instead of failing. */
    @Test
    void theFileAtTheTopIsTheServedDocument() throws IOException {
        String served = service.get("/v3/api-docs.yaml").expect(200).text();
        if (Boolean.getBoolean("openapi.write")) {
            Files.writeString(Contract.FILE, served);
        }
        assertThat(Files.readString(Contract.FILE))
                .as("openapi.yaml; renew it with ./mvnw -Dquick test -Dtest=OpenApiTest -Dopenapi.write=true")
                .isEqualToNormalizingNewlines(served);
    }

    @Test
    void everyRouteButTheStreamIsDescribedAndNothingElse() {
        List<String> routes = service
                .bean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                .getHandlerMethods()
                .keySet()
                .stream()
                .flatMap(route -> route.getMethodsCondition().getMethods().stream()
                        .flatMap(method -> route.getPatternsCondition().getPatterns().stream()
                                .map(path -> method + " " + path)))
                .filter(route -> route.contains(" /api/") && !route.endsWith("/stream"))
                .distinct()
                .toList();

        assertThat(inPageOrder()).map(Operation::toString).containsExactlyInAnyOrderElementsOf(routes);
    }

    @Test
    void theExamplesWorkAsTheyStandFromTopToBottomAndThenAgain() {
        for (int round = 0; round < 2; round++) {
            for (Operation operation : inPageOrder()) {
                HttpReply reply = tryOut(operation);
                assertThat(reply.status())
                        .as("%s answered %s", operation, reply.text())
                        .isBetween(200, 204);
            }
        }
    }

    @Test
    void theExamplesOfSchemasFitThem() {
        assertThat(Contract.OPENAPI.at("/components/schemas").findParents("examples"))
                .isNotEmpty()
                .allSatisfy(schema -> assertThat(Contract.breaches(schema, schema.at("/examples/0")))
                        .isEmpty());
    }

    @Test
    void swaggerUiIsServedFromTheJar() {
        String page = service.get("/swagger-ui.html")
                .expect(302)
                .headers()
                .getLocation()
                .getPath();

        assertThat(service.get(page).expect(200).text())
                .contains("swagger-ui-bundle.js")
                .doesNotContain("https://");
    }

    /** As Swagger UI lists them: by tag, then as the document has them. */
    private List<Operation> inPageOrder() {
        JsonNode document = service.get("/v3/api-docs").expect(200).json();
        List<String> tags = document.get("tags").findValuesAsString("name");
        return document.get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(method -> method.getValue().has("responses"))
                        .map(method -> new Operation(
                                method.getKey().toUpperCase(Locale.ROOT),
                                path.getKey(),
                                method.getValue(),
                                path.getValue().path("parameters"))))
                .sorted(Comparator.comparing(operation ->
                        tags.indexOf(operation.description().at("/tags/0").stringValue())))
                .toList();
    }

    /** What "Try it out" sends: each parameter's example or default, and the first body's first example. */
    private HttpReply tryOut(Operation operation) {
        var uri = UriComponentsBuilder.fromPath(operation.path());
        Map<String, String> variables = new HashMap<>();
        List<JsonNode> parameters = Stream.of(
                        operation.sharedParameters(), operation.description().path("parameters"))
                .flatMap(JsonNode::valueStream)
                .map(Contract::resolve)
                .toList();
        for (JsonNode parameter : parameters) {
            JsonNode value = example(parameter).isMissingNode() ? parameter.at("/schema/default") : example(parameter);
            if (!value.isMissingNode()) {
                String name = parameter.get("name").stringValue();
                variables.put(name, value.asString());
                if (parameter.get("in").stringValue().equals("query")) {
                    uri.queryParam(name, "{" + name + "}");
                }
            }
        }
        String path = uri.encode().buildAndExpand(variables).toUriString();
        HttpMethod method = HttpMethod.valueOf(operation.method());
        return operation
                .description()
                .at("/requestBody/content")
                .propertyStream()
                .findFirst()
                .map(content -> service.send(method, path, body(content.getValue()), "Content-Type", content.getKey()))
                .orElseGet(() -> service.send(method, path, null));
    }

    private static String body(JsonNode content) {
        JsonNode example = example(content);
        assertThat(Contract.breaches(content.get("schema"), example))
                .as("breaches by the example %s", example)
                .isEmpty();
        return example.isString() ? example.stringValue() : example.toString();
    }

    private static JsonNode example(JsonNode holder) {
        return holder.path("examples")
                .valueStream()
                .findFirst()
                .map(first -> first.get("value"))
                .orElse(holder.path("example"));
    }
}

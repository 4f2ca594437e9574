package dev.ambit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.http.MediaType;
import org.springframework.test.web.reactive.server.EntityExchangeResult;
import org.springframework.util.AntPathMatcher;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Holds real replies to {@code openapi.yaml}. A field that the document does not name counts as a breach. */
public final class Contract {
    public static final Path FILE = Path.of("openapi.yaml");
    public static final JsonNode OPENAPI = YAMLMapper.shared().readTree(FILE);

    private static final SchemaRegistry REGISTRY =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
    private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

    /** Checking is slow, and the first lines of a long reply show its form. */
    private static final int MOST_LINES = 20;

    private Contract() {}

    static void check(EntityExchangeResult<?> result) {
        String request = result.getMethod() + " " + result.getUrl().getPath();
        int status = result.getStatus().value();
        JsonNode operation =
                operation(result.getMethod().name(), result.getUrl().getRawPath());
        if (operation.isMissingNode() && status < 400) {
            assertThat(request).as("a route that is not in openapi.yaml").doesNotMatch("(GET|PUT|POST|DELETE) /api/.*");
            return;
        }
        JsonNode response = resolve(operation.path("responses").path(String.valueOf(status)));
        if (response.isMissingNode() && !result.getUrl().getPath().startsWith("/actuator")) {
            assertThat(status)
                    .as("a status of %s that is not in openapi.yaml: %s", request, text(result))
                    .isIn(400, 401, 403, 404, 405, 406, 413, 415, 429, 503);
            response = OPENAPI.at("/components/responses/Problem");
        }
        if (!response.isMissingNode() && !text(result).isEmpty()) {
            checkBody(result, response, request);
        }
    }

    private static void checkBody(EntityExchangeResult<?> result, JsonNode response, String request) {
        MediaType type = result.getResponseHeaders().getContentType();
        assertThat(type).as("the media type of %s", request).isNotNull();
        JsonNode schema = response.path("content")
                .path(type.getType() + "/" + type.getSubtype())
                .path("schema");
        assertThat(schema.isMissingNode())
                .as("%s answered %s, which is not in openapi.yaml", request, type)
                .isFalse();
        if (type.getSubtype().endsWith("json")
                && !schema.path("type").asString("").equals("string")) {
            Stream<String> documents = type.isCompatibleWith(MediaType.APPLICATION_NDJSON)
                    ? text(result).lines()
                    : Stream.of(text(result));
            documents
                    .limit(MOST_LINES)
                    .forEach(json -> assertThat(
                                    breaches(schema, JsonMapper.shared().readTree(json)))
                            .as("breaches of openapi.yaml by %s", request)
                            .isEmpty());
        }
    }

    /** How a value departs from a schema, which may refer to those of {@code openapi.yaml}. */
    public static List<String> breaches(JsonNode schema, JsonNode value) {
        return SCHEMAS.computeIfAbsent(schema, Contract::compile).validate(value).stream()
                .map(Object::toString)
                .toList();
    }

    /** What a {@code $ref} points to; any other node stands for itself. */
    public static JsonNode resolve(JsonNode node) {
        return node.has("$ref")
                ? OPENAPI.requiredAt(node.get("$ref").stringValue().replaceFirst("^[^#]*#", ""))
                : node;
    }

    private static JsonNode operation(String method, String path) {
        var matcher = new AntPathMatcher();
        return OPENAPI.get("paths")
                .propertyStream()
                .filter(route -> matcher.match(route.getKey(), path))
                .min(Map.Entry.comparingByKey(matcher.getPatternComparator(path)))
                .map(route -> route.getValue().path(method.toLowerCase(Locale.ROOT)))
                .orElse(JsonMapper.shared().missingNode());
    }

    private static Schema compile(JsonNode schema) {
        ObjectNode whole = schema.deepCopy().asObject().set("$defs", OPENAPI.at("/components/schemas"));
        JsonNode local = JsonMapper.shared().readTree(whole.toString().replace("#/components/schemas/", "#/$defs/"));
        close(local);
        return REGISTRY.getSchema(local);
    }

    private static void close(JsonNode node) {
        node.forEach(Contract::close);
        if (node.path("type").isString() && node.has("properties") && !node.has("additionalProperties")) {
            node.asObject().put("additionalProperties", false);
        }
    }

    static String text(EntityExchangeResult<?> result) {
        byte[] body = result.getResponseBodyContent();
        return body == null ? "" : new String(body, StandardCharsets.UTF_8);
    }
}

package dev.ambit.api.security;

import static dev.ambit.api.security.Locked.TRACKERS;
import static dev.ambit.api.security.Locked.as;
import static dev.ambit.api.security.Locked.bearer;
import static dev.ambit.api.security.Locked.handshake;
import static dev.ambit.api.security.Locked.offering;
import static dev.ambit.api.security.Locked.secret;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.reactive.DispatcherHandler;
import org.springframework.web.reactive.result.method.RequestMappingInfo;
import org.springframework.web.reactive.result.method.RequestMappingInfoHandlerMapping;

/** The routes are those of the running service, so one that is added later is walked too. */
@ExtendWith(Locked.class)
class EveryRouteTest {
    private static final String PUBLIC = "GET /(actuator/health.*|swagger-ui.html|v3/api-docs.*)";

    private final Service service = Locked.service();

    record Route(HttpMethod method, String pattern) {
        /** Stated apart from the service's own rules, so that a slip in either shows. */
        Role leastRole() {
            if (toString().matches("POST .*/(scans|batches|recordings|inspections)")) {
                return Role.POST;
            }
            return toString().matches("GET /api/.*|GET /actuator/prometheus|POST .*/scores") ? Role.READ : Role.ADMIN;
        }

        /** With no body, to things that do not exist: whoever gets in is told so, and nothing changes. */
        HttpReply send(String... headers) {
            return Locked.service().send(method, pattern.replaceAll("\\{.*?}|\\*+", "absent"), null, headers);
        }

        @Override
        public String toString() {
            return method + " " + pattern;
        }
    }

    static List<Route> guardedRoutes() {
        return Locked.service().bean(DispatcherHandler.class).getHandlerMappings().stream()
                .filter(RequestMappingInfoHandlerMapping.class::isInstance)
                .flatMap(mapping -> ((RequestMappingInfoHandlerMapping) mapping).getHandlerMethods().keySet().stream())
                .flatMap(EveryRouteTest::routes)
                .filter(route -> !route.toString().matches(PUBLIC))
                .distinct()
                .toList();
    }

    private static Stream<Route> routes(RequestMappingInfo mapping) {
        Set<RequestMethod> methods = mapping.getMethodsCondition().getMethods();
        return (methods.isEmpty() ? Set.of(RequestMethod.GET, RequestMethod.POST) : methods)
                .stream()
                        .flatMap(method -> mapping.getPatternsCondition().getPatterns().stream()
                                .map(pattern -> new Route(method.asHttpMethod(), pattern.getPatternString())));
    }

    @Test
    void theWalkFindsTheApiTheStreamAndTheMetrics() {
        assertThat(guardedRoutes())
                .map(Route::toString)
                .contains(
                        "POST /api/v1/trackers/{id}/recordings",
                        "GET /api/v1/trackers/{id}/stream",
                        "POST /api/v1/studies",
                        "GET /actuator/prometheus");
    }

    @ParameterizedTest
    @MethodSource("guardedRoutes")
    void aRouteRefusesNoKeyAndAWrongKey(Route route) {
        String nearly = secret("admin").substring(1);
        for (HttpReply reply : List.of(
                route.send(),
                route.send(bearer(nearly)),
                route.send("X-API-Key", nearly),
                route.send("X-API-Key", ""),
                route.send("Authorization", "Basic " + secret("admin")))) {
            reply.expect(401);
            assertThat(reply.headers().getContentType()).isEqualTo(MediaType.APPLICATION_PROBLEM_JSON);
            assertThat(reply.headers().getFirst("WWW-Authenticate")).startsWith("Bearer");
            assertThat(reply.text()).doesNotContain(nearly);
        }
    }

    @ParameterizedTest
    @MethodSource("guardedRoutes")
    void aRouteRefusesTooLowARoleAndAdmitsTheOthers(Route route) throws JOSEException {
        Issuer issuer = Locked.issuer();
        for (Role role : Role.values()) {
            String token = issuer.sign(issuer.claims(role.label()));
            for (HttpReply reply : List.of(route.send("X-API-Key", secret(role.label())), route.send(bearer(token)))) {
                if (role.compareTo(route.leastRole()) < 0) {
                    assertThat(reply.expect(403).detail())
                            .contains("needs " + route.leastRole().label());
                } else {
                    assertThat(reply.status()).as("%s: %s", role, reply.text()).isIn(200, 400, 404);
                }
            }
        }
        route.send(bearer(issuer.sign(issuer.claims("visitor")))).expect(403);
    }

    @ParameterizedTest
    @MethodSource("guardedRoutes")
    void aRouteRefusesTheAdministratorOfOtherTrackersUnlessItTellsNothingOfThem(Route route) {
        Map<String, Integer> open = Map.of("GET " + TRACKERS, 200, "POST /api/v1/inspections", 400);
        route.send(as("quay")).expect(open.getOrDefault(route.toString(), 403));
    }

    @Test
    void theWebSocketTakesAKeyInAHeaderOrAsASubprotocolButNotInItsUrl() {
        String stream = Locked.create("streamed", "north") + "/stream";

        assertThat(handshake(service, stream, socket -> socket)).isEqualTo(401);
        assertThat(handshake(service, stream, offering("not-the-right-key"))).isEqualTo(401);
        assertThat(handshake(service, stream, socket -> socket.subprotocols("ambit", "bearer.!")))
                .isEqualTo(401);
        assertThat(handshake(service, stream + "?access_token=" + secret("read"), socket -> socket))
                .isEqualTo(401);
        assertThat(handshake(service, stream, offering(secret("quay")))).isEqualTo(403);
        assertThat(handshake(service, stream, socket -> socket.header("X-API-Key", secret("read"))))
                .isEqualTo(101);
        try (var subscriber = service.subscribe(stream, offering(secret("read")))) {
            assertThat(subscriber.subprotocol()).isEqualTo("ambit");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/health",
                "/actuator/health/liveness",
                "/actuator/health/readiness",
                "/swagger-ui/index.html",
                "/v3/api-docs/swagger-config",
                "/v3/api-docs.yaml"
            })
    void healthAndWhatIsNeededToEnterAKeyArePublic(String path) {
        service.get(path).expect(200);
        service.post(path, null).expect(401);
    }

    @Test
    void anUnknownRouteIsRefusedToAllButAFullAdministrator() {
        service.get("/api/v2/trackers").expect(401);
        service.get("/api/v2/trackers", as("post")).expect(403);
        service.get("/api/v2/trackers", as("quay")).expect(403);
        service.get("/api/v2/trackers", as("admin")).expect(404);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/actuator/health/../prometheus",
                "/actuator/health/%2e%2e/prometheus",
                "/actuator/health/..;/prometheus",
                "/actuator/health;/../prometheus",
                "/actuator/%70rometheus",
                "/actuator//prometheus",
                "/page/..%2f..%2fapplication.yaml",
                "/page/%252e%252e/application.yaml",
                "/page/..%5capplication.yaml",
                "/api/v1/trackers/pier/../other",
                "/api/v1/trackers/other;id=pier",
                "/api/v1/trackers/other;/pier",
                "/api/v1/trackers/quay-%2f..%2fother",
                "/api/v1/trackers/%6fther",
                "/api/v1/trackers//other",
                "/api/v1/trackers/other/",
                "/api/v1/trackers/other?id=pier",
                "/API/v1/trackers/other"
            })
    void noSpellingOfAPathGetsRoundARule(String path) {
        service.get(path).expect(401);
        service.get(path, as("quay")).expect(403);
    }
}

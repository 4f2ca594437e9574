package dev.ambit.api.security;

import static org.springframework.http.HttpMethod.DELETE;
import static org.springframework.http.HttpMethod.GET;
import static org.springframework.http.HttpMethod.HEAD;
import static org.springframework.http.HttpMethod.POST;
import static org.springframework.http.HttpMethod.PUT;

import dev.ambit.api.trackers.TrackerRoutes;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.http.HttpMethod;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.PathContainer.PathSegment;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/**
 * What each route asks of its caller. Paths are matched by the router's own parser, so the two cannot disagree about
 * one. Whatever is not listed is for an administrator of all trackers alone.
 */
final class RoutePermissions {
    private static final String TRACKER = TrackerRoutes.PATH;
    private static final Permission EVERYTHING = new Permission.AllTrackers(Role.ADMIN);

    /** The most frequent come first. */
    private static final List<Rule> RULES = Stream.of(
                    tracker(POST, Role.POST, "/batches"),
                    rules(POST, Permission.AllSensors::new, TRACKER + "/scans", TRACKER + "/recordings"),
                    tracker(
                            GET,
                            Role.READ,
                            "/latest",
                            "/updates",
                            "/events",
                            "/counts",
                            "/background",
                            "/trajectories",
                            "/stream",
                            ""),
                    tracker(POST, Role.READ, "/scores"),
                    tracker(PUT, Role.ADMIN, ""),
                    tracker(POST, Role.ADMIN, "/reset"),
                    tracker(DELETE, Role.ADMIN, ""),
                    rules(POST, id -> new Permission.Tracker(Role.ADMIN, "demo-" + id), "/api/v1/demos/{id}"),
                    fixed(GET, new Permission.AnyTrackers(Role.READ), "/api/v1/trackers"),
                    fixed(POST, new Permission.AnyTrackers(Role.POST), "/api/v1/inspections"),
                    fixed(GET, new Permission.AllTrackers(Role.READ), "/actuator/prometheus", "/api/v1/studies/{id}"),
                    fixed(GET, Permission.Nothing.HEALTH, "/actuator/health/**"),
                    fixed(
                            GET,
                            Permission.Nothing.LIVE_PAGE,
                            "/",
                            "/index.html",
                            "/favicon.ico",
                            "/page/**",
                            "/webjars/uplot/**"),
                    fixed(
                            GET,
                            Permission.Nothing.SWAGGER_UI,
                            "/swagger-ui.html",
                            "/swagger-ui/**",
                            "/webjars/swagger-ui/**"),
                    fixed(
                            GET,
                            Permission.Nothing.DESCRIPTION,
                            "/v3/api-docs",
                            "/v3/api-docs.yaml",
                            "/v3/api-docs/swagger-config"))
            .flatMap(Function.identity())
            .toList();

    /** The need follows from the path's {@code id}. */
    private record Rule(HttpMethod method, PathPattern pattern, Function<String, Permission> need) {}

    private RoutePermissions() {}

    static Permission of(HttpMethod method, PathContainer path) {
        if (isPlain(path)) {
            HttpMethod asked = method.equals(HEAD) ? GET : method;
            for (Rule rule : RULES) {
                var match = rule.method().equals(asked) ? rule.pattern().matchAndExtract(path) : null;
                if (match != null) {
                    return rule.need().apply(match.getUriVariables().getOrDefault("id", ""));
                }
            }
        }
        return EVERYTHING;
    }

    /** A path that a proxy or a file system might read differently matches no rule. */
    private static boolean isPlain(PathContainer path) {
        if (path.value().contains("//") || path.value().contains(";")) {
            return false;
        }
        for (PathContainer.Element element : path.elements()) {
            if (element instanceof PathSegment segment && !isPlain(segment.valueToMatch())) {
                return false;
            }
        }
        return true;
    }

    private static boolean isPlain(String segment) {
        return !segment.equals(".")
                && !segment.equals("..")
                && segment.chars().noneMatch(c -> c < ' ' || c == '/' || c == '\\' || c == '%' || c == ';');
    }

    private static Stream<Rule> tracker(HttpMethod method, Role role, String... endings) {
        return Stream.of(endings)
                .flatMap(ending -> rules(method, id -> new Permission.Tracker(role, id), TRACKER + ending));
    }

    private static Stream<Rule> fixed(HttpMethod method, Permission need, String... patterns) {
        return rules(method, id -> need, patterns);
    }

    private static Stream<Rule> rules(HttpMethod method, Function<String, Permission> need, String... patterns) {
        return Stream.of(patterns)
                .map(pattern -> new Rule(method, PathPatternParser.defaultInstance.parse(pattern), need));
    }
}

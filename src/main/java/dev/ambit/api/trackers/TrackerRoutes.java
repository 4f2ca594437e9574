package dev.ambit.api.trackers;

import dev.ambit.api.Access;
import dev.ambit.api.Offloading;
import dev.ambit.api.Parameters;
import dev.ambit.api.Replies;
import dev.ambit.api.body.Bodies;
import dev.ambit.formats.json.ConfigReader;
import dev.ambit.runtime.TrackerView;
import dev.ambit.runtime.Trackers;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Creating, changing, listing, resetting and deleting trackers. */
@RestController
public final class TrackerRoutes {
    private static final String ALL = "/api/v1/trackers";

    /** The path of one tracker, under which its other routes lie. */
    public static final String PATH = ALL + "/{id}";

    private static final int LEAST_FETCHED = 100;

    private final Trackers trackers;
    private final Bodies bodies;

    TrackerRoutes(Trackers trackers, Bodies bodies) {
        this.trackers = trackers;
        this.bodies = bodies;
    }

    @PutMapping(path = PATH, produces = MediaType.APPLICATION_JSON_VALUE)
    Mono<Void> put(@PathVariable String id, ServerWebExchange exchange) {
        Parameters.trackerId(id);
        ServerHttpRequest request = exchange.getRequest();
        ServerHttpResponse response = exchange.getResponse();
        return bodies.document(request, config -> trackers.put(id, ConfigReader.read(config), ifMatch(request)))
                .flatMap(outcome -> {
                    if (outcome.created()) {
                        response.setStatusCode(HttpStatus.CREATED);
                        response.getHeaders()
                                .setLocation(URI.create(request.getPath().value()));
                    }
                    return reply(outcome.tracker(), response);
                });
    }

    @GetMapping(path = PATH, produces = MediaType.APPLICATION_JSON_VALUE)
    Mono<Void> get(@PathVariable String id, ServerHttpResponse response) {
        return trackers.get(Parameters.trackerId(id)).flatMap(tracker -> reply(tracker, response));
    }

    @GetMapping(path = ALL, produces = MediaType.APPLICATION_JSON_VALUE)
    Mono<ResponseEntity<byte[]>> list(
            @RequestParam @Nullable String after, @RequestParam @Nullable Long limit, ServerWebExchange exchange) {
        int size = Parameters.pageSize(limit);
        int fetched = Math.max(size + 1, LEAST_FETCHED);
        return trackers.ids(after == null || after.isEmpty() ? null : Parameters.trackerId(after), fetched)
                .expand(ids -> ids.size() < fetched ? Mono.empty() : trackers.ids(ids.get(fetched - 1), fetched))
                .concatMapIterable(ids -> ids, 1)
                .filter(Access.of(exchange)::canSee)
                .take(size + 1L)
                .collectList()
                .map(ids -> Replies.json(
                        ids.size() > size
                                ? TrackerWriter.trackers(ids.subList(0, size), ids.get(size - 1))
                                : TrackerWriter.trackers(ids, null)));
    }

    @PostMapping(PATH + "/reset")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    Mono<Void> reset(@PathVariable String id) {
        return trackers.reset(Parameters.trackerId(id));
    }

    @DeleteMapping(PATH)
    @ResponseStatus(HttpStatus.NO_CONTENT)
    Mono<Void> delete(@PathVariable String id) {
        return trackers.delete(Parameters.trackerId(id));
    }

    /** Not as a {@link ResponseEntity}, which Spring may turn into a 304: the tag does not cover the status. */
    private static Mono<Void> reply(TrackerView tracker, ServerHttpResponse response) {
        return Offloading.aside(() -> TrackerWriter.tracker(tracker, Instant.now()))
                .flatMap(body -> {
                    response.getHeaders().setETag('"' + tracker.tag() + '"');
                    response.getHeaders().setCacheControl(CacheControl.noStore());
                    return Replies.write(response, MediaType.APPLICATION_JSON, body);
                });
    }

    /** Shells strip a tag's quotes and compressing proxies mark it as weak, so both are overlooked. */
    private static List<String> ifMatch(ServerHttpRequest request) {
        return request.getHeaders().getOrEmpty(HttpHeaders.IF_MATCH).stream()
                .flatMap(header -> Stream.of(header.split(",")))
                .map(tag -> tag.strip().replaceFirst("^W/", "").replace("\"", ""))
                .toList();
    }
}

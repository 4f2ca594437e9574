package dev.ambit.benchmark;

import dev.ambit.api.Replies;
import dev.ambit.api.body.Bodies;
import dev.ambit.formats.json.Json;
import org.springframework.context.annotation.Profile;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** The yardstick: what the web stack costs for a scan that is parsed and answered, but neither filtered nor stored. */
@Profile("benchmark")
@RestController
final class ParseOnlyRoute {
    private final Bodies bodies;

    ParseOnlyRoute(Bodies bodies) {
        this.bodies = bodies;
    }

    @PostMapping("/api/v1/trackers/{id}/parse-only")
    Mono<ResponseEntity<byte[]>> parse(ServerHttpRequest request) {
        return bodies.scan(
                request, scan -> Mono.just(Replies.json(Json.write(out -> out.writeNumber(scan.detectionCount())))));
    }
}

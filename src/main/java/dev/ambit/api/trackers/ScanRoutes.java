package dev.ambit.api.trackers;

import dev.ambit.api.Access;
import dev.ambit.api.Offloading;
import dev.ambit.api.Parameters;
import dev.ambit.api.Replies;
import dev.ambit.api.body.Bodies;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.model.Report;
import dev.ambit.runtime.Trackers;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** Taking in detections: whole scans, and batches from sensors that post by themselves. */
@RestController
final class ScanRoutes {
    private final Trackers trackers;
    private final Bodies bodies;

    ScanRoutes(Trackers trackers, Bodies bodies) {
        this.trackers = trackers;
        this.bodies = bodies;
    }

    @PostMapping(path = TrackerRoutes.PATH + "/scans", produces = MediaType.APPLICATION_JSON_VALUE)
    Mono<Void> scan(
            @PathVariable String id, @RequestParam(defaultValue = "false") boolean nodes, ServerWebExchange exchange) {
        Parameters.trackerId(id);
        var writer = new UpdateWriter(nodes, false);
        return bodies.scan(exchange.getRequest(), scan -> trackers.postScans(id, List.of(permitted(scan, exchange))))
                .flatMap(updates -> Offloading.on(writer.size(updates.get(0)), () -> writer.bytes(id, updates.get(0))))
                .flatMap(body -> Replies.write(exchange.getResponse(), MediaType.APPLICATION_JSON, body));
    }

    @PostMapping(TrackerRoutes.PATH + "/batches")
    @ResponseStatus(HttpStatus.ACCEPTED)
    Mono<Void> batch(@PathVariable String id, ServerWebExchange exchange) {
        Parameters.trackerId(id);
        return bodies.batch(
                exchange.getRequest(),
                report -> trackers.postBatch(
                        id, report.time(), permitted(report, exchange).batches().get(0)));
    }

    private static Report permitted(Report report, ServerWebExchange exchange) {
        Access access = Access.of(exchange);
        report.batches().forEach(batch -> access.checkNode(batch.node()));
        return report;
    }
}

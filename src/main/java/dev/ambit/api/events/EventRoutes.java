package dev.ambit.api.events;

import static dev.ambit.api.Replies.CSV;

import dev.ambit.api.Parameters;
import dev.ambit.api.Replies;
import dev.ambit.api.trackers.TrackerRoutes;
import dev.ambit.formats.json.CountsWriter;
import dev.ambit.formats.json.EventJson;
import dev.ambit.formats.json.Json;
import dev.ambit.formats.table.EventCsv;
import dev.ambit.model.Refusal;
import dev.ambit.runtime.Trackers;
import dev.ambit.storage.EventLog;
import dev.ambit.tracking.events.Counts;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Reading what happened at a tracker's zones and lines: event by event, or added up. */
@RestController
final class EventRoutes {
    private static final List<MediaType> TYPES = List.of(MediaType.APPLICATION_JSON, CSV);
    private static final double SHORTEST_INTERVAL = 0.001;

    private final Trackers trackers;

    EventRoutes(Trackers trackers) {
        this.trackers = trackers;
    }

    @GetMapping(TrackerRoutes.PATH + "/events")
    Mono<Void> events(
            @PathVariable String id,
            @RequestParam(defaultValue = "0") long after,
            @RequestParam @Nullable Long limit,
            ServerWebExchange exchange) {
        Parameters.trackerId(id);
        Parameters.requireAtLeast(0, "after", after);
        int size = Parameters.pageSize(limit);
        MediaType type = Replies.negotiate(exchange.getRequest(), TYPES);
        ServerHttpResponse response = exchange.getResponse();
        return trackers.events(id, after, size).flatMap(first -> {
            if (!type.equals(CSV)) {
                return Replies.write(response, type, json(first));
            }
            Flux<byte[]> rows = Mono.just(first)
                    .expand(page -> page.next() == null || limit != null
                            ? Mono.empty()
                            : trackers.events(id, page.next(), size))
                    .map(EventRoutes::csv);
            return Replies.stream(response, type, EventCsv.EVENT_HEADER.getBytes(StandardCharsets.UTF_8), rows);
        });
    }

    @GetMapping(TrackerRoutes.PATH + "/counts")
    Mono<Void> counts(
            @PathVariable String id,
            @RequestParam @Nullable String from,
            @RequestParam @Nullable String to,
            @RequestParam @Nullable Double every,
            ServerWebExchange exchange) {
        Parameters.trackerId(id);
        Counts.Query query = checked(new Counts.Query(Parameters.time("from", from), Parameters.time("to", to), every));
        MediaType type = Replies.negotiate(exchange.getRequest(), TYPES);
        return trackers.counts(id, query)
                .map(counts -> type.equals(CSV)
                        ? EventCsv.of(counts).getBytes(StandardCharsets.UTF_8)
                        : CountsWriter.bytes(counts))
                .flatMap(body -> Replies.write(exchange.getResponse(), type, body));
    }

    private static Counts.Query checked(Counts.Query query) {
        Double every = query.every();
        if (every != null && !(every >= SHORTEST_INTERVAL && Double.isFinite(every))) {
            throw new Refusal(
                    Refusal.Reason.INVALID,
                    "The parameter every must be seconds, at least " + SHORTEST_INTERVAL + ", not " + every + ".");
        }
        if (query.from() != null && query.to() != null && query.from() >= query.to()) {
            throw new Refusal(Refusal.Reason.INVALID, "The parameter from must be earlier than to.");
        }
        return query;
    }

    private static byte[] json(EventLog.Page page) {
        return Json.write(out -> {
            out.writeStartObject();
            Json.list(out, "events", page.events(), logged -> EventJson.write(out, logged.sequence(), logged.event()));
            if (page.next() == null) {
                out.writeNullProperty("next");
            } else {
                out.writeNumberProperty("next", page.next().longValue());
            }
            out.writeEndObject();
        });
    }

    private static byte[] csv(EventLog.Page page) {
        return page.events().stream()
                .map(logged -> EventCsv.row(logged.sequence(), logged.event()))
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
    }
}

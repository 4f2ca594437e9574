package dev.ambit.api.trackers;

import static dev.ambit.api.Replies.GEOJSON;

import dev.ambit.api.Offloading;
import dev.ambit.api.Parameters;
import dev.ambit.api.Replies;
import dev.ambit.formats.export.UpdateFormat;
import dev.ambit.formats.json.GeoJsonWriter;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.runtime.TrackerView;
import dev.ambit.runtime.Trackers;
import dev.ambit.runtime.Trackers.HistoryPage;
import dev.ambit.tracking.Update;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Reading what a tracker has said: its latest update, and its history. */
@RestController
final class UpdateRoutes {
    private static final int EXPORT_PAGE = 500;
    private static final List<MediaType> HISTORY_TYPES = Stream.concat(
                    Stream.of(MediaType.APPLICATION_JSON), UpdateExport.TYPES.stream())
            .toList();

    private final Trackers trackers;

    UpdateRoutes(Trackers trackers) {
        this.trackers = trackers;
    }

    @GetMapping(TrackerRoutes.PATH + "/latest")
    Mono<ResponseEntity<byte[]>> latest(
            @PathVariable String id, @RequestParam(defaultValue = "false") boolean nodes, ServerHttpRequest request) {
        Parameters.trackerId(id);
        MediaType type = Replies.negotiate(request, List.of(MediaType.APPLICATION_JSON, GEOJSON));
        var writer = new UpdateWriter(nodes, false);
        Mono<byte[]> body = type.equals(GEOJSON)
                ? trackers.get(id).flatMap(this::outlines)
                : trackers.latest(id)
                        .flatMap(update -> Offloading.on(writer.size(update), () -> writer.bytes(id, update)));
        return body.map(bytes -> ResponseEntity.ok().contentType(type).body(bytes))
                .defaultIfEmpty(ResponseEntity.noContent().build());
    }

    private Mono<byte[]> outlines(TrackerView tracker) {
        GeodeticOrigin origin = tracker.config().origin();
        if (origin == null) {
            throw new ResponseStatusException(
                    HttpStatus.NOT_ACCEPTABLE,
                    "GeoJSON needs longitudes and latitudes, and this tracker has no origin. "
                            + "Ask for application/json, or create a tracker with an origin.");
        }
        return trackers.latest(tracker.id())
                .flatMap(update -> Offloading.aside(() -> GeoJsonWriter.bytes(
                        tracker.id(), update, tracker.config().shape(), origin)));
    }

    @GetMapping(TrackerRoutes.PATH + "/updates")
    Mono<Void> history(
            @PathVariable String id,
            @RequestParam @Nullable Long after,
            @RequestParam @Nullable Long limit,
            @RequestParam(defaultValue = "false") boolean detections,
            ServerWebExchange exchange) {
        Parameters.trackerId(id);
        Parameters.requireAtLeast(0, "after", after);
        var writer = new UpdateWriter(false, detections);
        int pageSize = Parameters.pageSize(limit);
        MediaType type = Replies.negotiate(exchange.getRequest(), HISTORY_TYPES);
        if (type.equals(MediaType.APPLICATION_JSON)) {
            return trackers.history(id, after, pageSize, detections)
                    .flatMap(page -> Offloading.aside(() -> TrackerWriter.history(id, page, writer)))
                    .flatMap(body -> Replies.write(exchange.getResponse(), type, body));
        }
        long most = limit == null ? Long.MAX_VALUE : limit;
        UpdateFormat format = UpdateExport.format(exchange.getRequest());
        boolean withPoints = detections || format == UpdateFormat.MCAP;
        return trackers.get(id)
                .flatMap(tracker ->
                        UpdateExport.reply(exchange, tracker, format, all(tracker, after, most, withPoints), writer));
    }

    /** Page after page as the client reads, up to what the tracker had said when it was asked. */
    private Flux<Update> all(TrackerView tracker, @Nullable Long after, long most, boolean detections) {
        int size = (int) Math.min(most, EXPORT_PAGE);
        return trackers.history(tracker.id(), after, size, detections)
                .map(HistoryPage::updates)
                .expand(page -> {
                    long last = page.isEmpty()
                            ? Long.MAX_VALUE
                            : page.get(page.size() - 1).sequence();
                    return last >= tracker.sequence()
                            ? Mono.empty()
                            : trackers.history(tracker.id(), last, size, detections)
                                    .map(HistoryPage::updates);
                })
                .concatMapIterable(page -> page, 1)
                .take(most);
    }
}

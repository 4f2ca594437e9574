package dev.ambit.api.trajectories;

import static dev.ambit.api.Replies.CSV;
import static dev.ambit.api.Replies.GEOJSON;

import dev.ambit.api.Offloading;
import dev.ambit.api.Parameters;
import dev.ambit.api.Replies;
import dev.ambit.api.trackers.TrackerRoutes;
import dev.ambit.formats.export.TrajectoryEncoder;
import dev.ambit.formats.export.TrajectoryEncoder.Form;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Refusal;
import dev.ambit.runtime.TrackerView;
import dev.ambit.runtime.Trackers;
import dev.ambit.tracking.trajectory.TrajectoryCursor;
import dev.ambit.tracking.trajectory.TrajectoryPage;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Reading each object's whole path, smoothed from the tracker's history. */
@RestController
final class TrajectoryRoutes {
    private static final List<MediaType> TYPES = List.of(MediaType.APPLICATION_JSON, CSV, GEOJSON);
    private static final int UPDATES_AT_ONCE = 500;

    private final Trackers trackers;

    /**
     * What was asked for.
     *
     * @param last the sequence of the last update that can be of those times
     */
    private record Query(TrackerView tracker, double from, double to, int limit, long last) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Encoded(byte[] bytes, @Nullable TrajectoryCursor next) {}

    TrajectoryRoutes(Trackers trackers) {
        this.trackers = trackers;
    }

    @GetMapping(TrackerRoutes.PATH + "/trajectories")
    Mono<Void> trajectories(
            @PathVariable String id,
            @RequestParam @Nullable String from,
            @RequestParam @Nullable String to,
            @RequestParam @Nullable String after,
            @RequestParam @Nullable Long limit,
            ServerWebExchange exchange) {
        Parameters.trackerId(id);
        double earliest = Objects.requireNonNullElse(Parameters.time("from", from), -Double.MAX_VALUE);
        double latest = Objects.requireNonNullElse(Parameters.time("to", to), Double.MAX_VALUE);
        if (earliest > latest) {
            throw new Refusal(Refusal.Reason.INVALID, "The parameter from must not be later than to.");
        }
        TrajectoryCursor given = after == null ? null : TrajectoryCursor.parse(after);
        int size = Parameters.pageSize(limit);
        MediaType type = Replies.negotiate(exchange.getRequest(), TYPES);
        boolean paged = type.equals(MediaType.APPLICATION_JSON) || limit != null;
        return trackers.get(id).flatMap(tracker -> {
            TrajectoryEncoder encoder = encoder(type, tracker.config().origin());
            return trackers.sequences(id, earliest, latest).flatMap(span -> {
                var query = new Query(tracker, earliest, latest, size, span.last());
                TrajectoryCursor start = given == null ? TrajectoryCursor.at(span.first()) : given;
                return Replies.stream(
                        exchange.getResponse(), type, encoder.start(), pages(query, start, paged, encoder));
            });
        });
    }

    private static TrajectoryEncoder encoder(MediaType type, @Nullable GeodeticOrigin origin) {
        if (type.equals(GEOJSON) && origin == null) {
            throw new ResponseStatusException(
                    HttpStatus.NOT_ACCEPTABLE,
                    "GeoJSON needs longitudes and latitudes, and this tracker has no origin. "
                            + "Ask for application/json or text/csv, or create a tracker with an origin.");
        }
        return new TrajectoryEncoder(
                type.equals(CSV) ? Form.CSV : type.equals(GEOJSON) ? Form.GEOJSON : Form.JSON, origin);
    }

    /** One page, or page after page as the client reads, and then the document's end. */
    private Flux<byte[]> pages(Query query, TrajectoryCursor start, boolean onlyOne, TrajectoryEncoder encoder) {
        return page(query, start, encoder)
                .expand(page -> onlyOne || page.next == null ? Mono.empty() : page(query, page.next, encoder))
                .concatMapIterable(
                        page -> onlyOne || page.next == null
                                ? List.of(page.bytes, encoder.end(page.next))
                                : List.of(page.bytes),
                        1);
    }

    private Mono<Encoded> page(Query query, TrajectoryCursor start, TrajectoryEncoder encoder) {
        var page = new TrajectoryPage(start, query.from, query.to, query.limit);
        return read(query, page, page.firstSequence() - 1)
                .expand(last -> page.isComplete() ? Mono.empty() : read(query, page, last))
                .then(Offloading.aside(
                        () -> new Encoded(encoder.next(page.smoothed(query.tracker.config())), page.next())));
    }

    /** Gives a page the updates after a sequence. The result is the last one's, or empty if there were none. */
    private Mono<Long> read(Query query, TrajectoryPage page, long after) {
        if (after >= query.last) {
            return Mono.empty();
        }
        int count = (int) Math.min(UPDATES_AT_ONCE, query.last - after);
        return trackers.history(query.tracker.id(), after, count)
                // The oldest updates of a busy tracker expire while they are being read.
                .onErrorResume(
                        error -> error instanceof Refusal refusal && refusal.reason() == Refusal.Reason.EXPIRED,
                        error -> trackers.history(query.tracker.id(), null, count))
                .map(Trackers.HistoryPage::updates)
                .filter(updates -> !updates.isEmpty())
                .map(updates -> {
                    updates.forEach(page::add);
                    return updates.get(updates.size() - 1).sequence();
                });
    }
}

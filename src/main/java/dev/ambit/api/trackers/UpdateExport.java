package dev.ambit.api.trackers;

import dev.ambit.api.Offloading;
import dev.ambit.api.Replies;
import dev.ambit.formats.export.UpdateEncoder;
import dev.ambit.formats.export.UpdateFormat;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.runtime.TrackerView;
import dev.ambit.tracking.Update;
import java.util.List;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Streams updates in the form that a client accepts. */
public final class UpdateExport {
    private static final List<UpdateFormat> FORMATS = List.of(UpdateFormat.values());

    /** In the order of the formats. */
    static final List<MediaType> TYPES = FORMATS.stream()
            .map(format -> MediaType.valueOf(format.mediaType()))
            .toList();

    private UpdateExport() {}

    /** NDJSON, unless the client prefers another form. */
    public static UpdateFormat format(ServerHttpRequest request) {
        // A generated client accepts every form alike, and reads only the first that it names.
        List<MediaType> accepted = request.getHeaders().getAccept();
        if (!accepted.isEmpty() && accepted.get(0).toString().equals(UpdateFormat.JSON.mediaType())) {
            return UpdateFormat.JSON;
        }
        return FORMATS.get(TYPES.indexOf(Replies.negotiate(request, TYPES)));
    }

    static Mono<Void> reply(
            ServerWebExchange exchange,
            TrackerView tracker,
            UpdateFormat format,
            Flux<Update> updates,
            UpdateWriter writer) {
        UpdateEncoder encoder = format.encoder(tracker.id(), tracker.config(), writer);
        // MCAP compresses now and then, however small the update.
        long extra = format == UpdateFormat.MCAP ? Integer.MAX_VALUE : 0;
        Flux<byte[]> parts = updates.concatMap(
                        update -> Offloading.on(writer.size(update) + extra, () -> encoder.next(update)))
                .concatWith(Offloading.on(extra, encoder::end));
        return Replies.stream(exchange.getResponse(), MediaType.valueOf(format.mediaType()), encoder.start(), parts);
    }
}

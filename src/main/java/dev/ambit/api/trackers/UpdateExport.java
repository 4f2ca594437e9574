package dev.ambit.api.trackers;

import dev.ambit.api.Offloading;
import dev.ambit.api.Replies;
import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.runtime.TrackerView;
import dev.ambit.tracking.Update;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Streams updates in the form that a client accepts. */
@Component
public final class UpdateExport {
    private final List<UpdateFormat> formats;

    UpdateExport(ObjectProvider<UpdateFormat> others) {
        formats = Stream.concat(Stream.of(new Ndjson(UpdateWriter.PLAIN)), others.orderedStream())
                .toList();
    }

    List<MediaType> mediaTypes() {
        return formats.stream().map(UpdateFormat::mediaType).toList();
    }

    /** NDJSON, unless the client prefers another form. */
    public UpdateFormat format(ServerHttpRequest request) {
        List<MediaType> types = mediaTypes();
        return formats.get(types.indexOf(Replies.negotiate(request, types)));
    }

    /** Nothing is sent before the first update, so that a refusal up to then is still a problem reply. */
    Mono<Void> reply(ServerWebExchange exchange, TrackerView tracker, Flux<Update> updates, UpdateWriter writer) {
        UpdateFormat accepted = format(exchange.getRequest());
        UpdateFormat format = accepted instanceof Ndjson ? new Ndjson(writer) : accepted;
        byte[] header = format.header(tracker).getBytes(StandardCharsets.UTF_8);
        ServerHttpResponse response = exchange.getResponse();
        response.getHeaders().setContentType(format.mediaType());
        return response.writeWith(updates.concatMap(
                        update -> Offloading.on(writer.size(update), () -> format.rows(tracker, update)))
                .switchOnFirst((first, rows) -> first.isOnError() ? rows : rows.startWith(List.of(header)))
                .map(response.bufferFactory()::wrap));
    }

    /** One JSON update a line. */
    private record Ndjson(UpdateWriter writer) implements UpdateFormat {
        @Override
        public MediaType mediaType() {
            return MediaType.APPLICATION_NDJSON;
        }

        @Override
        public String header(TrackerView tracker) {
            return "";
        }

        @Override
        public byte[] rows(TrackerView tracker, Update update) {
            return Json.write(out -> {
                writer.write(out, tracker.id(), update);
                out.writeRaw('\n');
            });
        }
    }
}

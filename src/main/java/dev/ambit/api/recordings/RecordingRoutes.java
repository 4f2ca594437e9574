package dev.ambit.api.recordings;

import dev.ambit.api.Access;
import dev.ambit.api.Parameters;
import dev.ambit.api.Replies;
import dev.ambit.api.body.Bodies;
import dev.ambit.api.body.BodyLimits;
import dev.ambit.api.trackers.TrackerRoutes;
import dev.ambit.api.trackers.UpdateExport;
import dev.ambit.formats.export.UpdateFormat;
import dev.ambit.formats.inspection.Inspection;
import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.recording.RecordingOptions;
import dev.ambit.runtime.Trackers;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.commons.io.IOUtils;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Taking in a file of scans: spool, check, sort, apply, and only then reply. */
@RestController
final class RecordingRoutes {
    private static final int BUFFER = 1 << 16;

    /** A client that reads nothing for this long loses its reply, which frees the disk. */
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(2);

    private final Trackers trackers;
    private final Bodies bodies;
    private final Uploads uploads;
    private final ReadLimits limits;

    RecordingRoutes(Trackers trackers, Bodies bodies, Uploads uploads, BodyLimits limits) {
        this.trackers = trackers;
        this.bodies = bodies;
        this.uploads = uploads;
        this.limits = limits.forFiles();
    }

    /** Whatever can be refused without the file is refused before it is sent. */
    @PostMapping(TrackerRoutes.PATH + "/recordings")
    Mono<Void> upload(@PathVariable String id, ServerWebExchange exchange) {
        Parameters.trackerId(id);
        ServerHttpRequest request = exchange.getRequest();
        Charset charset = Bodies.charsetOfFile(request);
        RecordingOptions options = RecordingOptions.of(Parameters.joined(request));
        UpdateFormat format = UpdateExport.format(request);
        Access access = Access.of(exchange);
        return trackers.get(id)
                .flatMap(tracker -> bodies.spool(
                        request,
                        file -> Mono.using(
                                () -> uploads.play(
                                        id, new Upload(file, charset, options, limits), access::checkNode, format),
                                reply -> send(reply, format, exchange.getResponse()),
                                RecordingRoutes::discard)));
    }

    /** Says what a file holds, and keeps nothing of it. */
    @PostMapping("/api/v1/inspections")
    Mono<ResponseEntity<byte[]>> inspect(ServerHttpRequest request) {
        Charset charset = Bodies.charsetOfFile(request);
        RecordingOptions options = RecordingOptions.of(Parameters.joined(request));
        return bodies.spool(
                        request,
                        file -> Mono.fromCallable(() ->
                                        uploads.submit(new Upload(file, charset, options, limits), Inspection::of))
                                .flatMap(inspection -> Mono.fromFuture(inspection, true)))
                .map(inspection -> Replies.json(inspection.json()));
    }

    /** If the client has left, the reply is still being written. A failure has no file, and nobody left to tell. */
    private static void discard(CompletableFuture<UploadResult> reply) {
        Mono.fromFuture(reply, true).onErrorComplete().subscribe(IOUtils::closeQuietly);
    }

    private static Mono<Void> send(
            CompletableFuture<UploadResult> reply, UpdateFormat format, ServerHttpResponse response) {
        return Mono.fromFuture(reply, true).flatMap(result -> {
            result.describe(response.getHeaders());
            response.getHeaders().setContentType(MediaType.valueOf(format.mediaType()));
            return response.writeWith(
                    DataBufferUtils.readInputStream(() -> result.body().from(0), response.bufferFactory(), BUFFER)
                            .subscribeOn(Schedulers.boundedElastic())
                            .timeout(LONGEST_PAUSE));
        });
    }
}

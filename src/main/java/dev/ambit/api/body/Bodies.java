package dev.ambit.api.body;

import dev.ambit.api.Offloading;
import dev.ambit.api.Parameters;
import dev.ambit.formats.cloud.BinaryBatch;
import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.formats.json.ScanReader;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.stereotype.Component;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads request bodies, gzipped or not, within the {@link BodyLimits}. Each method hands the body to a function, and
 * holds the body's share of memory or disk until that function's result ends.
 */
@Component
public final class Bodies {
    /** Beside JSON's own, the types that curl, browsers and HTTP libraries send when they are told none. */
    private static final Set<String> JSON_SUBTYPES = Set.of("json", "x-www-form-urlencoded", "plain", "octet-stream");

    private static final Set<String> ENCODINGS = Set.of("gzip", "x-gzip", "identity");
    private static final MediaType POINTS = new MediaType("application", "vnd.ambit.points");
    private static final int RECORDINGS_ON_DISK = 4;

    private final SizeLimit scanLimit;
    private final SizeLimit documentLimit;
    private final SizeLimit recordingLimit;
    private final int mostDetections;
    private final ReadLimits readLimits;
    private final Duration longestPause;
    private final ByteBudget memory;
    private final ByteBudget disk;

    Bodies(BodyLimits limits, MeterRegistry meters) {
        scanLimit = new SizeLimit(limits.bodySize(), "body-size");
        documentLimit = new SizeLimit(limits.documentSize(), "document-size");
        recordingLimit = new SizeLimit(limits.recordingSize(), "recording-size");
        mostDetections = limits.detections();
        readLimits = limits.forFiles();
        longestPause = limits.bodyTimeout();
        memory = new ByteBudget(
                limits.bodiesInFlight() == null
                        ? Runtime.getRuntime().maxMemory() / 3
                        : limits.bodiesInFlight().toBytes(),
                "Send less at a time, or raise the heap or ambit.limits.bodies-in-flight.");
        disk = new ByteBudget(
                RECORDINGS_ON_DISK * limits.recordingSize().toBytes(), "Raise ambit.limits.recording-size.");
        Gauge.builder("ambit.bodies", memory, ByteBudget::taken)
                .baseUnit("bytes")
                .description("Heap set aside for the request bodies in flight")
                .register(meters);
    }

    /** A small JSON document, such as a configuration. */
    public <T> Mono<T> document(ServerHttpRequest request, Function<JsonValue, Mono<T>> use) {
        return json(request, documentLimit, JsonValue::parse, use);
    }

    public <T> Mono<T> scan(ServerHttpRequest request, Function<Report, Mono<T>> use) {
        return json(request, scanLimit, (in, claim) -> ScanReader.scan(in, mostDetections, claim), use);
    }

    /** A report of one batch, as JSON or as binary points. */
    public <T> Mono<T> batch(ServerHttpRequest request, Function<Report, Mono<T>> use) {
        if (POINTS.equalsTypeAndSubtype(request.getHeaders().getContentType())) {
            return points(request, use);
        }
        return json(request, scanLimit, (in, claim) -> ScanReader.batch(in, mostDetections, claim), use);
    }

    /** What the sender says of the encoding of a file that is a request's body. A form is refused. */
    public static @Nullable Charset charsetOfFile(ServerHttpRequest request) {
        MediaType type = request.getHeaders().getContentType();
        if (type != null && type.getType().equals("multipart")) {
            throw new ResponseStatusException(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "Send the file itself as the body, not in a form: with curl, use --data-binary @FILE.");
        }
        return type == null ? null : type.getCharset();
    }

    /** Any body as a temporary file, already unpacked. The function is called on a thread that may block. */
    public <T> Mono<T> spool(ServerHttpRequest request, Function<Path, Mono<T>> use) {
        return Mono.usingWhen(
                Mono.fromCallable(() -> new Spool(disk.claim(), recordingLimit))
                        .onErrorMap(IOException.class, Bodies::noSpace),
                spool -> spool.fill(counted(limited(request, recordingLimit), spool::claim))
                        .onErrorMap(IOException.class, Bodies::noSpace)
                        .flatMap(use),
                Spool::delete);
    }

    /** Floats can begin with any bytes, so here only the header says that a body is gzipped. */
    private <T> Mono<T> points(ServerHttpRequest request, Function<Report, Mono<T>> use) {
        var batch = new BinaryBatch(Parameters.joined(request));
        String encoding = request.getHeaders().getFirst(HttpHeaders.CONTENT_ENCODING);
        boolean isGzip = encoding != null && !encoding.equalsIgnoreCase("identity");
        return held(
                request,
                scanLimit,
                (body, claim) -> Offloading.on(isGzip ? Long.MAX_VALUE : body.length(), () -> {
                    try (InputStream in = isGzip ? new Gunzip(body, scanLimit) : body) {
                        return batch.read(in, body.length(), readLimits, claim);
                    }
                }),
                use);
    }

    private <V, T> Mono<T> json(
            ServerHttpRequest request,
            SizeLimit limit,
            BiFunction<InputStream, LongConsumer, V> parser,
            Function<V, Mono<T>> use) {
        requireJson(request.getHeaders().getContentType());
        return held(
                request,
                limit,
                (body, claim) -> Offloading.on(body.isGzip() ? Long.MAX_VALUE : body.length(), () -> {
                    try (InputStream in = body.isGzip() ? new Gunzip(body, limit) : body) {
                        return parser.apply(in, claim);
                    }
                }),
                use);
    }

    private <V, T> Mono<T> held(
            ServerHttpRequest request,
            SizeLimit limit,
            BiFunction<HeldBody, LongConsumer, Mono<V>> parser,
            Function<V, Mono<T>> use) {
        return Mono.using(
                memory::claim,
                claim -> limited(request, limit)
                        .collect(() -> new HeldBody(claim), HeldBody::append)
                        .flatMap(body -> parser.apply(body, claim::take))
                        .flatMap(use),
                ByteBudget.Claim::release);
    }

    private Flux<DataBuffer> limited(ServerHttpRequest request, SizeLimit limit) {
        String encoding = request.getHeaders().getFirst(HttpHeaders.CONTENT_ENCODING);
        if (encoding != null && !ENCODINGS.contains(encoding.toLowerCase(Locale.ROOT))) {
            throw unsupported("Content-Encoding " + Ids.quoted(encoding) + " cannot be read. Use gzip, or none.");
        }
        long declared = request.getHeaders().getContentLength();
        limit.check(declared, "as sent");
        var length = new AtomicLong();
        // A client that stalls would hold its share for ever. A body that comes in one piece needs no timer.
        return counted(request.getBody(), bytes -> limit.check(length.addAndGet(bytes), "as sent"))
                .timeout(
                        Mono.never(),
                        piece -> length.get() == declared ? Mono.never() : Mono.delay(longestPause),
                        Mono.error(Bodies::stalled));
    }

    /** Tells a counter the size of each buffer, and releases the one that it refuses. */
    private static Flux<DataBuffer> counted(Flux<DataBuffer> body, LongConsumer counter) {
        return body.doOnNext(buffer -> {
            try {
                counter.accept(buffer.readableByteCount());
            } catch (Refusal refusal) {
                DataBufferUtils.release(buffer);
                throw refusal;
            }
        });
    }

    private static void requireJson(@Nullable MediaType type) {
        if (type != null && !JSON_SUBTYPES.contains(type.getSubtype()) && !"json".equals(type.getSubtypeSuffix())) {
            throw unsupported("This route reads application/json, not " + Ids.quoted(type.toString())
                    + ". Post a file of scans to a tracker's /recordings.");
        }
    }

    private static ResponseStatusException unsupported(String detail) {
        return new ResponseStatusException(HttpStatus.UNSUPPORTED_MEDIA_TYPE, detail);
    }

    private static ResponseStatusException stalled() {
        return new ResponseStatusException(
                HttpStatus.REQUEST_TIMEOUT,
                "The body stopped coming. Send it without long pauses, and check its Content-Length.");
    }

    private static Refusal noSpace(IOException cause) {
        return new Refusal(
                Refusal.Reason.UNAVAILABLE,
                "The upload could not be saved: " + cause.getMessage() + ". Check the server's temporary folder.");
    }
}

package dev.ambit.api;

import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.NotAcceptableStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Choosing the form of a reply, and sending its bytes. */
public final class Replies {
    public static final MediaType CSV = new MediaType("text", "csv", StandardCharsets.UTF_8);
    public static final MediaType GEOJSON = new MediaType("application", "geo+json");

    private Replies() {}

    public static ResponseEntity<byte[]> json(byte[] body) {
        return json(HttpStatus.OK).body(body);
    }

    public static ResponseEntity.BodyBuilder json(HttpStatus status) {
        return ResponseEntity.status(status).contentType(MediaType.APPLICATION_JSON);
    }

    public static Mono<Void> write(ServerHttpResponse response, MediaType type, byte[] body) {
        response.getHeaders().setContentType(type);
        response.getHeaders().setContentLength(body.length);
        return response.writeWith(Mono.just(response.bufferFactory().wrap(body)));
    }

    /** Nothing is sent before the first of the parts, so that a refusal up to then is still a problem reply. */
    public static Mono<Void> stream(ServerHttpResponse response, MediaType type, byte[] start, Flux<byte[]> parts) {
        response.getHeaders().setContentType(type);
        return response.writeWith(
                parts.switchOnFirst((first, all) -> first.isOnError() ? all : all.startWith(List.of(start)))
                        .map(response.bufferFactory()::wrap));
    }

    /** The offer that the client likes best, or the first of those that it likes equally. */
    public static MediaType negotiate(ServerHttpRequest request, List<MediaType> offers) {
        List<MediaType> accepted = request.getHeaders().getAccept();
        if (accepted.isEmpty()) {
            return offers.get(0);
        }
        // The most specific range that covers an offer gives its quality, as in RFC 9110, section 12.5.1.
        Function<MediaType, Optional<MediaType>> rangeOf = offer -> accepted.stream()
                .filter(range -> range.includes(offer))
                .max(Comparator.comparingInt(Replies::specificity));
        Comparator<MediaType> liking =
                Comparator.comparingDouble(MediaType::getQualityValue).thenComparingInt(Replies::specificity);
        return offers.stream()
                .filter(offer -> rangeOf.apply(offer)
                        .filter(range -> range.getQualityValue() > 0)
                        .isPresent())
                .min(Comparator.comparing(offer -> rangeOf.apply(offer).orElseThrow(), liking.reversed()))
                .orElseThrow(() -> new NotAcceptableStatusException(offers));
    }

    private static int specificity(MediaType range) {
        return range.isWildcardType() ? 0 : range.isWildcardSubtype() ? 1 : 2;
    }
}

package dev.ambit.api;

import dev.ambit.formats.json.Json;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.Refusal.Violation;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.http.HttpStatus;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.util.ClassUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.server.MethodNotAllowedException;
import org.springframework.web.server.NotAcceptableStatusException;
import org.springframework.web.server.ServerWebInputException;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;

/**
 * What a client is told of a failure.
 *
 * @param reason absent for a fault of the service's own
 * @param instance the path that was asked for
 */
public record Problem(
        HttpStatus status, @Nullable Reason reason, String detail, List<Violation> errors, String instance) {

    public static Problem of(Throwable failure, ServerHttpRequest request) {
        String path = request.getPath().value();
        if (failure instanceof Refusal refusal) {
            return new Problem(
                    status(refusal.reason()), refusal.reason(), refusal.detail(), refusal.violations(), path);
        }
        if (failure instanceof ErrorResponse error && error.getStatusCode().is4xxClientError()) {
            HttpStatus status = HttpStatus.valueOf(error.getStatusCode().value());
            return new Problem(status, reason(status), explain(error, request), List.of(), path);
        }
        if (failure instanceof InvalidMediaTypeException type) {
            String detail = Ids.quoted(type.getMediaType()) + " is not a media type. Check Content-Type and Accept.";
            return new Problem(HttpStatus.BAD_REQUEST, Reason.MALFORMED, detail, List.of(), path);
        }
        String detail = "The service failed unexpectedly. Its log has the cause, under [" + request.getId() + "].";
        return new Problem(HttpStatus.INTERNAL_SERVER_ERROR, null, detail, List.of(), path);
    }

    /** Whether the same request may succeed later. */
    boolean isPassing() {
        return reason == Reason.OVERLOADED || reason == Reason.UNAVAILABLE;
    }

    public byte[] json() {
        return Json.write(out -> {
            out.writeStartObject()
                    .writeStringProperty("type", "about:blank")
                    .writeStringProperty("title", status.getReasonPhrase())
                    .writeNumberProperty("status", status.value())
                    .writeStringProperty("detail", detail)
                    .writeStringProperty("instance", instance);
            if (reason != null) {
                out.writeStringProperty("reason", Json.name(reason));
            }
            if (!errors.isEmpty()) {
                Json.list(
                        out,
                        "errors",
                        errors,
                        error -> out.writeStartObject()
                                .writeStringProperty("pointer", error.pointer())
                                .writeStringProperty("detail", error.detail())
                                .writeEndObject());
            }
            out.writeEndObject();
        });
    }

    private static HttpStatus status(Reason reason) {
        return switch (reason) {
            case MALFORMED, INVALID -> HttpStatus.BAD_REQUEST;
            case UNAUTHENTICATED -> HttpStatus.UNAUTHORIZED;
            case FORBIDDEN -> HttpStatus.FORBIDDEN;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case CONFLICT, LATE, AHEAD -> HttpStatus.CONFLICT;
            case EXPIRED -> HttpStatus.GONE;
            case STALE -> HttpStatus.PRECONDITION_FAILED;
            case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
            case OVERLOADED -> HttpStatus.TOO_MANY_REQUESTS;
            case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
        };
    }

    private static Reason reason(HttpStatus status) {
        return Stream.of(Reason.values())
                .filter(reason -> status(reason) == status)
                .findFirst()
                .orElse(Reason.MALFORMED);
    }

    /** The framework's own messages name neither cause nor cure. */
    private static String explain(ErrorResponse error, ServerHttpRequest request) {
        if (error instanceof MethodNotAllowedException method) {
            return "This route does not take " + Ids.quoted(method.getHttpMethod()) + ". Use "
                    + either(method.getSupportedMethods()) + ".";
        }
        if (error instanceof NotAcceptableStatusException accept
                && !accept.getSupportedMediaTypes().isEmpty()) {
            return "This route answers with " + either(accept.getSupportedMediaTypes()) + ". Ask for that in Accept.";
        }
        if (error instanceof UnsupportedMediaTypeStatusException type
                && !type.getSupportedMediaTypes().isEmpty()) {
            return "This route reads " + either(type.getSupportedMediaTypes()) + ". Say so in Content-Type.";
        }
        if (error instanceof ServerWebInputException input && input.getCause() instanceof TypeMismatchException wrong) {
            return "The parameter " + wrong.getPropertyName() + " must be " + kind(wrong.getRequiredType()) + ", not "
                    + Ids.quoted(String.valueOf(wrong.getValue())) + ".";
        }
        if (error.getStatusCode().isSameCodeAs(HttpStatus.NOT_FOUND)) {
            return "There is no route " + Ids.quoted(request.getPath().value())
                    + ". The routes are under /api/v1, and /swagger-ui.html lists them.";
        }
        return Objects.requireNonNullElse(error.getBody().getDetail(), "The request cannot be read.");
    }

    private static String either(Collection<?> choices) {
        return choices.stream().map(String::valueOf).sorted().collect(Collectors.joining(" or "));
    }

    private static String kind(@Nullable Class<?> type) {
        Class<?> boxed = type == null ? Object.class : ClassUtils.resolvePrimitiveIfNecessary(type);
        if (boxed == Boolean.class) {
            return "true or false";
        }
        if (boxed == Long.class || boxed == Integer.class) {
            return "a whole number";
        }
        return boxed == Double.class ? "a number" : "as /swagger-ui.html describes it";
    }
}

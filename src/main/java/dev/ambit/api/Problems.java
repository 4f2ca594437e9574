package dev.ambit.api;

import dev.ambit.formats.json.Json;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal.Reason;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.webflux.error.ErrorWebExceptionHandler;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.ErrorResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.util.DisconnectedClientHelper;
import reactor.core.publisher.Mono;

/** Answers every failure, whether of a route, a filter or the framework, with an RFC 9457 problem. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
final class Problems implements ErrorWebExceptionHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    private final Map<Reason, Counter> refusals = new EnumMap<>(Reason.class);

    Problems(MeterRegistry meters) {
        for (Reason reason : Reason.values()) {
            refusals.put(
                    reason,
                    Counter.builder("ambit.refusals")
                            .description("Requests that were refused")
                            .tag("reason", Json.name(reason))
                            .register(meters));
        }
    }

    @Override
    public Mono<Void> handle(ServerWebExchange exchange, Throwable failure) {
        ServerHttpResponse response = exchange.getResponse();
        if (response.isCommitted() || DisconnectedClientHelper.isClientDisconnectedException(failure)) {
            return Mono.error(failure);
        }
        Problem problem = Problem.of(failure, exchange.getRequest());
        if (problem.reason() == null) {
            LOG.error("{}Failed to answer {}", exchange.getLogPrefix(), Ids.quoted(problem.instance()), failure);
        } else {
            Objects.requireNonNull(refusals.get(problem.reason())).increment();
        }
        HttpHeaders headers = response.getHeaders();
        if (failure instanceof ErrorResponse known) {
            headers.putAll(known.getHeaders());
        }
        if (problem.isPassing() && !headers.containsHeader(HttpHeaders.RETRY_AFTER)) {
            headers.set(HttpHeaders.RETRY_AFTER, "1");
        }
        response.setStatusCode(problem.status());
        return Replies.write(response, MediaType.APPLICATION_PROBLEM_JSON, problem.json());
    }
}

package dev.ambit.api.stream;

import dev.ambit.api.Access;
import dev.ambit.api.Parameters;
import dev.ambit.api.trackers.TrackerRoutes;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.model.Refusal;
import dev.ambit.runtime.Trackers;
import dev.ambit.tracking.Update;
import io.netty.handler.timeout.WriteTimeoutHandler;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.socket.server.WebSocketService;
import org.springframework.web.reactive.socket.server.support.HandshakeWebSocketService;
import org.springframework.web.reactive.socket.server.upgrade.ReactorNettyRequestUpgradeStrategy;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;

/** Opens a tracker's stream. What can be refused is refused before the upgrade, while a problem can still be sent. */
@RestController
final class StreamRoutes {
    private static final String SUBPROTOCOLS = "Sec-WebSocket-Protocol";

    private final Trackers trackers;
    private final StreamSettings settings;
    private final StreamMessages messages = new StreamMessages();
    private final WebSocketService sockets = new HandshakeWebSocketService(new ReactorNettyRequestUpgradeStrategy());

    StreamRoutes(Trackers trackers, StreamSettings settings) {
        this.trackers = trackers;
        this.settings = settings;
    }

    @GetMapping(TrackerRoutes.PATH + "/stream")
    Mono<Void> stream(
            @PathVariable String id,
            @RequestParam @Nullable Long after,
            @RequestParam(defaultValue = "false") boolean nodes,
            @RequestParam(defaultValue = "false") boolean detections,
            ServerWebExchange exchange) {
        Parameters.trackerId(id);
        Parameters.requireAtLeast(0, "after", after);
        var writer = new UpdateWriter(nodes, detections);
        return start(id, after).flatMap(start -> {
            Flux<Update> updates = start.updates(trackers, id)
                    .takeUntilOther(Access.of(exchange).expiry());
            return upgrade(
                    exchange,
                    new Subscription(updates, start.after(), update -> messages.of(id, update, writer), settings));
        });
    }

    /** Fixed before the upgrade, so that a client misses nothing that is posted once its socket is open. */
    private Mono<Start> start(String id, @Nullable Long after) {
        if (after == null) {
            return trackers.latest(id)
                    .map(latest -> new Start(latest.sequence() - 1, List.of(latest)))
                    .defaultIfEmpty(new Start(0, List.of()));
        }
        return trackers.history(id, after, 1).map(page -> {
            if (after > page.newest()) {
                throw new Refusal(
                        Refusal.Reason.CONFLICT,
                        "There is no update " + after + ": the latest is " + page.newest()
                                + ". If the tracker was deleted and created again, connect without after.");
            }
            return new Start(after, List.of());
        });
    }

    private Mono<Void> upgrade(ServerWebExchange exchange, Subscription subscription) {
        if (!"websocket".equalsIgnoreCase(exchange.getRequest().getHeaders().getUpgrade())) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST,
                    "This route is a WebSocket. Connect with ws:// or wss://, and have any proxy pass the Upgrade header on.");
        }
        ServerHttpRequestDecorator.<HttpServerRequest>getNativeRequest(exchange.getRequest())
                .withConnection(connection -> connection
                        .addHandlerLast(new SilenceAfterClose())
                        .addHandlerFirst(
                                new WriteTimeoutHandler(settings.writeTimeout().toMillis(), TimeUnit.MILLISECONDS)));
        return sockets.handleRequest(withOurSubprotocolAlone(exchange), subscription);
    }

    /** Spring finds a subprotocol only if no space comes before it, and browsers put one after each comma. */
    private static ServerWebExchange withOurSubprotocolAlone(ServerWebExchange exchange) {
        return exchange.getRequest().getHeaders().getValuesAsList(SUBPROTOCOLS).contains(Subscription.SUBPROTOCOL)
                ? exchange.mutate()
                        .request(request -> request.header(SUBPROTOCOLS, Subscription.SUBPROTOCOL))
                        .build()
                : exchange;
    }

    /** A stream begins after a sequence, with the updates that are already at hand. */
    private record Start(long after, List<Update> atHand) {
        Flux<Update> updates(Trackers trackers, String id) {
            return trackers.stream(id, after + atHand.size()).startWith(atHand);
        }
    }
}

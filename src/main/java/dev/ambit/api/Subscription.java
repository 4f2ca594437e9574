package dev.ambit.api;

import dev.ambit.model.Refusal;
import dev.ambit.tracking.Update;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.reactive.socket.CloseStatus;
import org.springframework.web.reactive.socket.WebSocketHandler;
import org.springframework.web.reactive.socket.WebSocketMessage;
import org.springframework.web.reactive.socket.WebSocketSession;
import org.springframework.web.util.DisconnectedClientHelper;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One subscriber's WebSocket: its updates, the pings between them, and the reason when it is closed. */
final class Subscription implements WebSocketHandler {
    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
    private static final CloseStatus DELETED = CloseStatus.NORMAL.withReason("The tracker was deleted.");

    private final Flux<Update> updates;
    private final Function<Update, Mono<byte[]>> serialise;
    private final Duration pingPeriod;

    /** The sequence of the last update that was handed to the socket, or that the stream starts after. */
    private volatile long sent;

    Subscription(Flux<Update> updates, long after, Function<Update, Mono<byte[]>> serialise, Duration pingPeriod) {
        this.updates = updates;
        this.sent = after;
        this.serialise = serialise;
        this.pingPeriod = pingPeriod;
    }

    /** A browser that offers its credentials as a subprotocol needs the server to choose another. */
    @Override
    public List<String> getSubProtocols() {
        return List.of("ambit");
    }

    @Override
    public Mono<Void> handle(WebSocketSession session) {
        // One write at a time: given a whole Flux, Netty would queue over a hundred for a subscriber that reads none.
        Mono<Void> writing = updates.concatMap(update -> send(session, update))
                .then(Mono.just(DELETED))
                .onErrorResume(failure -> Mono.just(closing(failure)))
                .flatMap(session::close);
        Mono<Void> pinging = Flux.interval(pingPeriod)
                .onBackpressureLatest()
                .concatMap(tick -> session.send(Mono.just(session.pingMessage(buffers -> buffers.wrap(new byte[0])))))
                .then();
        return Mono.firstWithSignal(writing, pinging, session.receive().then()).onErrorComplete();
    }

    private Mono<Void> send(WebSocketSession session, Update update) {
        return serialise.apply(update).flatMap(json -> {
            sent = update.sequence();
            var text = new WebSocketMessage(
                    WebSocketMessage.Type.TEXT, session.bufferFactory().wrap(json));
            return session.send(Mono.just(text));
        });
    }

    /** A close frame has room for 123 bytes of reason. */
    private CloseStatus closing(Throwable failure) {
        String resume = " Reconnect with ?after=" + sent;
        if (!(failure instanceof Refusal refusal)) {
            if (!DisconnectedClientHelper.isClientDisconnectedException(failure)) {
                LOG.warn("A stream failed", failure);
            }
            return CloseStatus.SERVER_ERROR.withReason("The stream failed." + resume);
        }
        return switch (refusal.reason()) {
            case NOT_FOUND -> DELETED;
            case OVERLOADED ->
                CloseStatus.SERVICE_OVERLOAD.withReason("You read too slowly, or too many subscribe." + resume);
            case UNAVAILABLE -> CloseStatus.SERVICE_RESTARTED.withReason("This replica cannot go on." + resume);
            default ->
                CloseStatus.POLICY_VIOLATION.withReason(
                        "The updates after " + sent + " are not kept. Reconnect without ?after");
        };
    }
}

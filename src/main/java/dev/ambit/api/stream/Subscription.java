package dev.ambit.api.stream;

import dev.ambit.model.Refusal;
import dev.ambit.tracking.Update;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.reactive.socket.CloseStatus;
import org.springframework.web.reactive.socket.WebSocketHandler;
import org.springframework.web.reactive.socket.WebSocketMessage;
import org.springframework.web.reactive.socket.WebSocketSession;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;

/** One subscriber's WebSocket: its updates, the pings between them, and the reason when it is closed. */
final class Subscription implements WebSocketHandler {
    /** A browser that offers its credentials as a subprotocol needs the server to choose another. */
    static final String SUBPROTOCOL = "ambit";

    private static final Logger LOG = LoggerFactory.getLogger(Subscription.class);
    private static final CloseStatus DELETED = CloseStatus.NORMAL.withReason("The tracker was deleted.");

    // Codes from the range for applications, each 4000 above its HTTP status.
    private static final CloseStatus UNAUTHENTICATED = new CloseStatus(4401);
    private static final CloseStatus REWOUND = new CloseStatus(4409);
    private static final CloseStatus GONE = new CloseStatus(4410);

    /** A close frame has room for 123 bytes of reason, and the cure needs the rest. */
    private static final int LONGEST_CAUSE = 78;

    private static final Duration PROMPT_ANSWER = Duration.ofSeconds(2);

    private final Flux<Update> updates;
    private final Function<Update, Mono<byte[]>> serialise;
    private final StreamSettings settings;

    /** The sequence of the last update that was written, or that the stream starts after. */
    private volatile long sent;

    Subscription(Flux<Update> updates, long after, Function<Update, Mono<byte[]>> serialise, StreamSettings settings) {
        this.updates = updates;
        this.sent = after;
        this.serialise = serialise;
        this.settings = settings;
    }

    @Override
    public List<String> getSubProtocols() {
        return List.of(SUBPROTOCOL);
    }

    @Override
    public Mono<Void> handle(WebSocketSession session) {
        // One write at a time: given a whole Flux, Netty would queue over a hundred for a subscriber that reads none.
        // The end waits its turn as a signal, so that the close frame names exactly the last update before it.
        Mono<Void> writing = updates.materialize()
                .concatMap(signal -> write(session, signal))
                .then();
        Mono<Void> pinging = Flux.interval(settings.pingPeriod())
                .onBackpressureLatest()
                .concatMap(tick -> session.send(Mono.just(session.pingMessage(buffers -> buffers.wrap(new byte[0])))))
                .then();
        // What fails here is the connection, and a client that leaves is no fault.
        return Mono.firstWithSignal(writing, pinging, session.receive().then()).onErrorComplete();
    }

    private Mono<Void> write(WebSocketSession session, Signal<Update> signal) {
        Update update = signal.get();
        if (update == null) {
            Throwable failure = signal.getThrowable();
            return close(session, failure == null ? DELETED : status(failure));
        }
        return serialise.apply(update).flatMap(json -> {
            sent = update.sequence();
            var text = new WebSocketMessage(
                    WebSocketMessage.Type.TEXT, session.bufferFactory().wrap(json));
            return session.send(Mono.just(text));
        });
    }

    /**
     * Waits for the client to answer the close frame, which {@link WebSocketSession#close} does not. Else the first pong
     * from a client that is still catching up would reset the connection, and the reason would be lost.
     */
    private Mono<Void> close(WebSocketSession session, CloseStatus status) {
        var frame = new CloseWebSocketFrame(status.getCode(), status.getReason());
        var message = new WebSocketMessage(
                WebSocketMessage.Type.BINARY, session.bufferFactory().wrap(new byte[0]), frame);
        Duration patience =
                status.getCode() == CloseStatus.SERVICE_OVERLOAD.getCode() ? settings.writeTimeout() : PROMPT_ANSWER;
        return session.send(Mono.just(message))
                .then(Mono.delay(patience))
                .then(Mono.defer(() -> session.close(status)));
    }

    private CloseStatus status(Throwable failure) {
        String resume = ". Reconnect with ?after=" + sent;
        String afresh = ". Reconnect without ?after";
        if (!(failure instanceof Refusal refusal)) {
            LOG.warn("A stream failed", failure);
            return CloseStatus.SERVER_ERROR.withReason("The stream failed" + resume);
        }
        String firstSentence =
                refusal.detail().replaceFirst("(?s)\\.( .*)?$", "").replaceAll("\\P{ASCII}", "?");
        String cause = StringUtils.abbreviate(firstSentence, LONGEST_CAUSE);
        return switch (refusal.reason()) {
            case NOT_FOUND -> DELETED;
            case OVERLOADED -> CloseStatus.SERVICE_OVERLOAD.withReason(cause + resume);
            case UNAVAILABLE -> CloseStatus.SERVICE_RESTARTED.withReason(cause + resume);
            case UNAUTHENTICATED -> UNAUTHENTICATED.withReason(cause + resume);
            case CONFLICT -> REWOUND.withReason(cause + afresh);
            default -> GONE.withReason(cause + afresh);
        };
    }
}

package dev.ambit.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A WebSocket client that keeps what it is sent, and can stop reading. */
public final class StreamClient implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 60;

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final CompletableFuture<Closing> closing = new CompletableFuture<>();
    private final AtomicInteger pings = new AtomicInteger();
    private final WebSocket socket;
    private volatile boolean paused;

    /** The close frame, or 1006 if the connection ended without one. */
    public record Closing(int code, String reason) {}

    /** A refused upgrade throws, with a {@link java.net.http.WebSocketHandshakeException} as the cause. */
    public StreamClient(WebSocket.Builder builder, URI uri) {
        socket = builder.buildAsync(uri, new Listener()).join();
    }

    /** Waits for the next message. */
    public JsonNode next() {
        try {
            String message = messages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            assertThat(message)
                    .as("a message; closed by %s", closing.getNow(null))
                    .isNotNull();
            return JsonMapper.shared().readTree(message);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** How many messages have come and not been taken. */
    public int waiting() {
        return messages.size();
    }

    public int pings() {
        return pings.get();
    }

    public String subprotocol() {
        return socket.getSubprotocol();
    }

    public boolean isOpen() {
        return !closing.isDone();
    }

    /** Waits for the server to close the stream. */
    public Closing closing() {
        return closing.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
    }

    /** Leaves what comes in the socket's buffers, as a stuck client does. */
    public void pause() {
        paused = true;
    }

    public void resume() {
        paused = false;
        socket.request(1);
    }

    @Override
    public void close() {
        socket.abort();
    }

    private final class Listener implements WebSocket.Listener {
        private final StringBuilder partial = new StringBuilder();

        @Override
        public CompletionStage<?> onText(WebSocket source, CharSequence text, boolean last) {
            partial.append(text);
            if (last) {
                messages.add(partial.toString());
                partial.setLength(0);
            }
            return readOn(source);
        }

        @Override
        public CompletionStage<?> onPing(WebSocket source, ByteBuffer message) {
            pings.incrementAndGet();
            return readOn(source);
        }

        @Override
        public CompletionStage<?> onClose(WebSocket source, int code, String reason) {
            closing.complete(new Closing(code, reason));
            return null;
        }

        @Override
        public void onError(WebSocket source, Throwable error) {
            closing.complete(new Closing(1006, error.toString()));
        }

        private CompletionStage<?> readOn(WebSocket source) {
            if (!paused) {
                source.request(1);
            }
            return null;
        }
    }
}

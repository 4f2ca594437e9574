package dev.ambit.runtime;

import dev.ambit.testing.AmbitProcess;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A subscriber that resumes on the next replica whenever its socket closes, until its thread is interrupted. */
final class Follower implements Runnable {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final JsonMapper JSON = new JsonMapper();

    private final List<AmbitProcess> replicas;
    private final String path;
    private final List<Long> sequences = new ArrayList<>();
    private final List<JsonNode> eventTimes = new ArrayList<>();
    private int replica;

    Follower(List<AmbitProcess> replicas, String path, int firstReplica) {
        this.replicas = replicas;
        this.path = path;
        replica = firstReplica;
    }

    synchronized List<Long> sequences() {
        return List.copyOf(sequences);
    }

    synchronized List<JsonNode> eventTimes() {
        return List.copyOf(eventTimes);
    }

    synchronized long last() {
        return sequences.isEmpty() ? 0 : sequences.get(sequences.size() - 1);
    }

    private synchronized void received(String update) {
        JsonNode json = JSON.readTree(update);
        sequences.add(json.get("sequence").asLong());
        json.path("events").forEach(event -> eventTimes.add(event.get("time")));
    }

    @Override
    public void run() {
        try {
            while (true) {
                follow(replicas.get(replica++ % replicas.size()).port());
                Thread.sleep(300);
            }
        } catch (InterruptedException finished) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow(int port) throws InterruptedException {
        var closed = new CountDownLatch(1);
        var listener = new WebSocket.Listener() {
            private final StringBuilder message = new StringBuilder();

            @Override
            public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
                message.append(part);
                if (last) {
                    received(message.toString());
                    message.setLength(0);
                }
                socket.request(1);
                return null;
            }

            @Override
            public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
                closed.countDown();
                return null;
            }

            @Override
            public void onError(WebSocket socket, Throwable error) {
                closed.countDown();
            }
        };
        try {
            HTTP.newWebSocketBuilder()
                    .buildAsync(URI.create("ws://127.0.0.1:" + port + path + "?after=" + last()), listener)
                    .get();
            closed.await();
        } catch (ExecutionException refused) {
            // The next replica may do better.
        }
    }
}

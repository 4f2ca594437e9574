package dev.ambit.api.security;

import dev.ambit.testing.Service;
import dev.ambit.testing.StreamClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.concurrent.CompletionException;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;

/** One service with credentials, for all the test classes that are extended with this. */
final class Locked implements BeforeAllCallback {
    static final String TRACKERS = "/api/v1/trackers";
    static final String FRIEND = "https://maps.example";

    private static Running running;

    private record Running(Issuer issuer, Service service) implements AutoCloseable {
        @Override
        public void close() {
            service.close();
            issuer.close();
        }
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        running = context.getRoot()
                .getStore(Namespace.GLOBAL)
                .getOrComputeIfAbsent(Running.class, type -> start(), Running.class);
    }

    private static Running start() {
        var issuer = new Issuer();
        String keys = "--ambit.security.keys.";
        return new Running(
                issuer,
                Service.start(
                        "--server.address=127.0.0.1",
                        "--ambit.security.allowed-origins=" + FRIEND,
                        "--ambit.security.jwt.issuer=" + issuer.uri(),
                        "--ambit.security.jwt.audience=" + Issuer.AUDIENCE,
                        keys + "read.secret=" + secret("read"),
                        keys + "post.secret=" + secret("post"),
                        keys + "post.role=post",
                        keys + "admin.secret=" + secret("admin"),
                        keys + "admin.role=admin",
                        keys + "quay.secret=" + secret("quay"),
                        keys + "quay.role=admin",
                        keys + "quay.trackers=quay-*,pier",
                        keys + "north.secret=" + secret("north"),
                        keys + "north.role=post",
                        keys + "north.nodes=north"));
    }

    static Service service() {
        return running.service();
    }

    static Issuer issuer() {
        return running.issuer();
    }

    static String secret(String key) {
        return "only-for-tests-" + key;
    }

    /** The header that presents the key of this name. */
    static String[] as(String key) {
        return bearer(secret(key));
    }

    static String[] bearer(String secret) {
        return new String[] {"Authorization", "Bearer " + secret};
    }

    /** Creates a tracker, and gives its path. */
    static String create(String id, String... sensors) {
        String path = TRACKERS + "/" + id;
        String nodes = "{\"id\": \"" + String.join("\"}, {\"id\": \"", sensors) + "\"}";
        service()
                .put(path, "{\"algorithm\": \"ceot\", \"nodes\": [" + nodes + "]}", as("admin"))
                .expect(201);
        return path;
    }

    /** How a browser presents a key or token to a WebSocket. */
    static UnaryOperator<WebSocket.Builder> offering(String secret) {
        String encoded =
                Base64.getUrlEncoder().withoutPadding().encodeToString(secret.getBytes(StandardCharsets.UTF_8));
        return socket -> socket.subprotocols("ambit", "bearer." + encoded);
    }

    /** The status with which a WebSocket's upgrade is answered. */
    static int handshake(Service service, String path, UnaryOperator<WebSocket.Builder> options) {
        try {
            StreamClient opened = service.subscribe(path, options);
            opened.close();
            return 101;
        } catch (CompletionException e) {
            return ((WebSocketHandshakeException) e.getCause()).getResponse().statusCode();
        }
    }
}

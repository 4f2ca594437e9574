package dev.ambit.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ambit.testing.Service;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** How long connections last: that of a sensor that has vanished, and that of an upload during a shutdown. */
class ConnectionsTest {
    private static Socket connect(Service service, String request) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), service.uri().getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream().write(request.getBytes(UTF_8));
        return socket;
    }

    private static String untilClosed(Socket socket) throws IOException {
        try (socket) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    @Test
    void aSilentConnectionIsClosedAndAnUploadIsAnsweredThoughTheServiceIsStopping() throws IOException {
        assertThat(Service.shared().context().getEnvironment().getProperty("server.netty.idle-timeout"))
                .isEqualTo("5m");
        try (Service service = Service.start("--server.netty.idle-timeout=2s")) {
            service.put("/api/v1/trackers/gate", Requests.ONE_SENSOR).expect(201);
            String scans = Requests.scan(0) + "\n" + Requests.scan(1) + "\n";
            Socket uploading = connect(
                    service,
                    "POST /api/v1/trackers/gate/recordings HTTP/1.1\r\nHost: localhost\r\n"
                            + "Content-Type: application/x-ndjson\r\nConnection: close\r\nContent-Length: "
                            + scans.length() + "\r\n\r\n");
            Socket mute = connect(service, "");
            Socket halfway = connect(service, "GET /api/v1/trackers HT");
            Socket served = connect(service, "GET /api/v1/trackers HTTP/1.1\r\nHost: localhost\r\n\r\n");

            assertThat(untilClosed(mute)).isEmpty();
            assertThat(untilClosed(halfway)).doesNotContain("200 OK");
            assertThat(untilClosed(served)).startsWith("HTTP/1.1 200");

            CompletableFuture<Void> stopping = CompletableFuture.runAsync(service.context()::close);
            await().atMost(Duration.ofMinutes(1))
                    .untilAsserted(
                            () -> assertThatThrownBy(() -> connect(service, "").close())
                                    .isInstanceOf(ConnectException.class));
            uploading.getOutputStream().write(scans.getBytes(UTF_8));

            assertThat(untilClosed(uploading)).startsWith("HTTP/1.1 200").contains("\"sequence\":2");
            stopping.join();
        }
    }
}

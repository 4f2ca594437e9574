package dev.ambit.api;

import static dev.ambit.api.Requests.ONE_SENSOR;
import static dev.ambit.api.Requests.gzip;
import static dev.ambit.api.Requests.metric;
import static dev.ambit.api.Requests.scan;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class RequestLimitsTest {
    private static final int MB = 1 << 20;
    private static Service service;

    private final String tracker = service.create(ONE_SENSOR);

    @BeforeAll
    static void start() {
        service = Service.start(
                "--ambit.limits.body-size=3MB",
                "--ambit.limits.document-size=1MB",
                "--ambit.limits.recording-size=1MB",
                "--ambit.limits.bodies-in-flight=4MB",
                "--ambit.limits.body-timeout=5s",
                "--ambit.history.max-updates=5",
                "--ambit.stream.write-timeout=500ms",
                "--ambit.limits.detections=1000");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @AfterEach
    void allMemoryIsGivenBack() {
        await().atMost(Duration.ofSeconds(30)).until(() -> held() == 0);
    }

    @Test
    void aBodyMayReachItsLimitButNotPassIt() {
        service.post(tracker + "/scans", padded(scan(0), 3 * MB)).expect(200);

        assertThat(service.post(tracker + "/scans", padded(scan(1), 3 * MB + 1))
                        .expect(413)
                        .detail())
                .contains("3 MB", "ambit.limits.body-size");
        assertThat(service.put(tracker, padded(ONE_SENSOR, MB + 1)).expect(413).detail())
                .contains("ambit.limits.document-size");
    }

    @Test
    void theLimitHoldsForABodyOfUnknownLength() {
        service.client()
                .post()
                .uri(tracker + "/scans")
                .body(Flux.range(0, 50).map(piece -> " ".repeat(1 << 16)), String.class)
                .exchange()
                .expectStatus()
                .isEqualTo(413);
    }

    @Test
    void theLimitHoldsAfterGzip() {
        service.post(tracker + "/scans", gzip(padded(scan(0), 3 * MB))).expect(200);

        assertThat(service.post(tracker + "/scans", gzip(padded(scan(1), 3 * MB + 1)))
                        .expect(413)
                        .detail())
                .contains("once unpacked");
    }

    @Test
    void damagedGzipAndOtherEncodingsAreNamed() {
        byte[] whole = gzip(scan(0));

        assertThat(service.post(tracker + "/scans", Arrays.copyOf(whole, whole.length - 4))
                        .expect(400)
                        .detail())
                .contains("cut short");
        assertThat(service.post(tracker + "/scans", whole, "Content-Encoding", "br")
                        .expect(415)
                        .detail())
                .contains("Use gzip");
    }

    @Test
    void detectionsAreLimited() {
        service.post(tracker + "/scans", scan(0, 1000)).expect(200);

        assertThat(service.post(tracker + "/scans", scan(1, 1001)).expect(413).detail())
                .contains("1000", "ambit.limits.detections");
    }

    @Test
    void depthIsLimited() {
        assertThat(service.put(tracker, "[".repeat(10_000)).expect(413).detail())
                .contains("nested 16 deep");
    }

    @Test
    void aDocumentIsWeighedByWhatItBecomes() {
        String swelling = "[" + "{},".repeat(100_000) + "{}]";

        assertThat(service.put(tracker, swelling).expect(413).detail()).contains("ambit.limits.bodies-in-flight");
    }

    @Test
    void aStalledUploadMakesLargeBodiesWaitButNotSmallOnesUntilItIsDropped() throws IOException {
        try (var stalled = new Socket(service.uri().getHost(), service.uri().getPort())) {
            String head = "POST %s/scans HTTP/1.1\r\nHost: localhost\r\nContent-Length: %d\r\n\r\n"
                    .formatted(tracker, 3 * MB);
            stalled.getOutputStream().write((head + " ".repeat(2 * MB)).getBytes(UTF_8));
            await().until(() -> held() >= 2 * MB);

            HttpReply refused =
                    service.post(tracker + "/scans", padded(scan(1), 2 * MB)).expect(429);
            service.post(tracker + "/scans", scan(0)).expect(200);

            assertThat(refused.headers().getFirst("Retry-After")).isEqualTo("1");
            stalled.setSoTimeout(30_000);
            assertThat(stalled.getInputStream().readNBytes(12)).asString(UTF_8).isEqualTo("HTTP/1.1 408");
            allMemoryIsGivenBack();
            service.post(tracker + "/scans", padded(scan(1), 2 * MB)).expect(200);
        }
    }

    @Test
    void aRecordingIsLimitedAsSentAndAfterGzip() {
        String tooLong = padded("time,x,y\n0,1,2\n", MB + 1);

        for (Object body : List.of(tooLong, gzip(tooLong))) {
            HttpReply refused = service.post(tracker + "/recordings", body, "Content-Type", "text/csv");
            assertThat(refused.expect(413).detail()).contains("ambit.limits.recording-size");
        }
    }

    @Test
    void historyThatHasExpiredSaysSoInEveryForm() {
        IntStream.range(0, 8)
                .forEach(time -> service.post(tracker + "/scans", scan(time)).expect(200));

        assertThat(service.get(tracker + "/updates").json().get("oldest").intValue())
                .isEqualTo(4);
        service.get(tracker + "/updates?after=3").expect(200);
        service.get(tracker + "/updates?after=2").expect(410);
        service.get(tracker + "/updates?after=2", "Accept", "text/csv").expect(410);
    }

    @Test
    void aSubscriberThatNeverReadsAgainLosesItsConnection() throws IOException {
        // A bare socket shows the end of the connection itself, with no client library in between.
        try (var stuck = new Socket(service.uri().getHost(), service.uri().getPort())) {
            String upgrade = String.join(
                    "\r\n",
                    "GET " + tracker + "/stream?detections=true HTTP/1.1",
                    "Host: localhost",
                    "Connection: Upgrade",
                    "Upgrade: websocket",
                    "Sec-WebSocket-Version: 13",
                    "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
                    "\r\n");
            stuck.getOutputStream().write(upgrade.getBytes(UTF_8));
            await().until(() -> metric(service, "ambit_subscribers") == 1);

            // Fewer than it may lag by, so only the time-out can end it.
            for (int time = 0; time < 900 && (time % 20 > 0 || metric(service, "ambit_subscribers") == 1); time++) {
                service.post(tracker + "/scans", scan(time, 1000)).expect(200);
            }

            await().until(() -> metric(service, "ambit_subscribers") == 0);
            stuck.setSoTimeout(30_000);
            assertThat(stuck.getInputStream().readAllBytes()).startsWith("HTTP/1.1 101".getBytes(UTF_8));
        }
    }

    private static double held() {
        return metric(service, "ambit_bodies_bytes");
    }

    private static String padded(String text, int length) {
        return text + " ".repeat(length - text.length());
    }
}

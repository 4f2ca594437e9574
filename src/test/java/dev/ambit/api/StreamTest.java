package dev.ambit.api;

import static dev.ambit.api.Requests.NETWORK;
import static dev.ambit.api.Requests.ONE_SENSOR;
import static dev.ambit.api.Requests.json;
import static dev.ambit.api.Requests.metric;
import static dev.ambit.api.Requests.ring;
import static dev.ambit.api.Requests.scan;
import static dev.ambit.api.Requests.tree;
import static dev.ambit.api.Requests.with;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import dev.ambit.api.stream.StreamMessages;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import dev.ambit.testing.StreamClient;
import dev.ambit.tracking.Update;
import java.io.IOException;
import java.net.Socket;
import java.net.http.WebSocketHandshakeException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class StreamTest {
    private static Service service;

    @BeforeAll
    static void start() {
        service = Service.start(
                "--ambit.stream.ping-period=100ms", "--ambit.limits.subscriber-lag=20", "--ambit.limits.subscribers=3");
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @AfterEach
    void subscribersThatHaveLeftAreForgotten() {
        await().until(() -> metric(service, "ambit_subscribers") == 0);
    }

    @Test
    void aStreamStartsWithTheLatestUpdateOrAfterASequence() {
        String tracker = service.create(NETWORK);
        List<JsonNode> replies = new ArrayList<>();
        IntStream.range(0, 3)
                .forEach(time ->
                        replies.add(service.post(tracker + "/scans", scan(time)).json()));

        try (StreamClient fresh = service.subscribe(tracker + "/stream");
                StreamClient resumed = service.subscribe(tracker + "/stream?after=1")) {
            replies.add(service.post(tracker + "/scans", scan(3)).json());

            assertThat(List.of(fresh.next(), fresh.next())).isEqualTo(replies.subList(2, 4));
            assertThat(List.of(resumed.next(), resumed.next(), resumed.next())).isEqualTo(replies.subList(1, 4));
        }
    }

    @Test
    void detectionsComeOnRequestInTheWorldFrame() {
        String tracker =
                service.create(with(ONE_SENSOR, "'nodes': [{'id': 'a', 'frame': 'sensor', 'position': [10, 0]}]"));

        try (StreamClient plain = service.subscribe(tracker + "/stream");
                StreamClient detailed = service.subscribe(tracker + "/stream?detections=true")) {
            service.post(tracker + "/batches", json("{'time': 0, 'node': 'a', 'detections': [[1, 2]]}"))
                    .expect(202);

            assertThat(plain.next().has("detections")).isFalse();
            assertThat(detailed.next().get("detections"))
                    .isEqualTo(
                            tree("[{'node': 'a', 'position': [10.0, 0.0], 'heading': 0.0, 'points': [[11.0, 2.0]]}]"));
        }
    }

    @Test
    void whatCannotBeStreamedIsRefusedBeforeTheUpgrade() {
        String tracker = service.create(ONE_SENSOR);

        assertThat(refusedStatus(tracker + "-x/stream")).isEqualTo(404);
        assertThat(refusedStatus(tracker + "/stream?after=-1")).isEqualTo(400);
        assertThat(refusedStatus(tracker + "/stream?after=5")).isEqualTo(409);
    }

    @Test
    void theSubprotocolIsChosenFromThoseOffered() {
        String stream = service.create(ONE_SENSOR) + "/stream";

        try (StreamClient subscriber = service.subscribe(stream, builder -> builder.subprotocols("other", "ambit"))) {
            assertThat(subscriber.subprotocol()).isEqualTo("ambit");
        }
    }

    @Test
    void anIdleSubscriberIsPingedAndStaysOpen() {
        String tracker = service.create(ONE_SENSOR);

        try (StreamClient idle = service.subscribe(tracker + "/stream")) {
            await().until(() -> idle.pings() >= 5);
            service.post(tracker + "/scans", scan(0));

            assertThat(idle.next().get("sequence").intValue()).isEqualTo(1);
        }
    }

    @Test
    void deletingATrackerClosesItsStreams() {
        String tracker = service.create(ONE_SENSOR);

        try (StreamClient subscriber = service.subscribe(tracker + "/stream")) {
            service.delete(tracker).expect(204);

            assertThat(subscriber.closing()).isEqualTo(new StreamClient.Closing(1000, "The tracker was deleted."));
        }
    }

    @Test
    void nothingFollowsTheCloseFrame() throws IOException {
        String tracker = service.create(ONE_SENSOR);
        try (var socket = new Socket(service.uri().getHost(), service.uri().getPort())) {
            socket.setSoTimeout(30_000);
            String upgrade = """
                    GET %s/stream HTTP/1.1
                    Host: localhost
                    Connection: Upgrade
                    Upgrade: websocket
                    Sec-WebSocket-Version: 13
                    Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==

                    """.formatted(tracker);
            socket.getOutputStream().write(upgrade.replace("\n", "\r\n").getBytes(UTF_8));
            await().until(() -> metric(service, "ambit_subscribers") == 1);
            service.delete(tracker).expect(204);
            try (var in = new Scanner(socket.getInputStream(), ISO_8859_1)) {
                assertThat(in.findWithinHorizon("deleted\\.", 0)).isNotNull();

                socket.getOutputStream().write(HexFormat.of().parseHex("888000000000")); // An empty close frame.

                assertThat(in.findWithinHorizon("(?s).", 0)).isNull();
                assertThat(in.ioException()).isNull();
            }
        }
    }

    @Test
    void oneSubscriberTooManyIsToldSo() {
        String stream = service.create(ONE_SENSOR) + "/stream";
        List<StreamClient> three =
                Stream.generate(() -> service.subscribe(stream)).limit(3).toList();
        await().until(() -> metric(service, "ambit_subscribers") == 3);

        try (StreamClient fourth = service.subscribe(stream)) {
            assertThat(fourth.closing().code()).isEqualTo(1013);
            assertThat(fourth.closing().reason()).contains("3 subscribers");
        } finally {
            three.forEach(StreamClient::close);
        }
    }

    @Test
    void aSubscriberThatStopsReadingHarmsNoOneAndIsToldHowToResume() {
        String tracker = service.create(ONE_SENSOR);
        int posted = 0;
        try (StreamClient stuck = service.subscribe(tracker + "/stream?detections=true");
                StreamClient reading = service.subscribe(tracker + "/stream")) {
            stuck.pause();
            await().until(() -> metric(service, "ambit_subscribers") == 2);
            // Large messages, to fill the sockets' buffers soon.
            String scan = scan(0, 2000);
            do {
                assertThat(posted).as("scans posted before it is given up").isLessThan(5000);
                for (int i = 0; i < 20; i++) {
                    service.post(tracker + "/scans", scan.replace("\"time\":0.0", "\"time\":" + ++posted))
                            .expect(200);
                    assertThat(reading.next().get("sequence").intValue()).isEqualTo(posted);
                }
            } while (metric(service, "ambit_subscribers") == 2);

            stuck.resume();

            StreamClient.Closing closing = stuck.closing();
            int received = stuck.waiting();
            assertThat(closing.code()).isEqualTo(1013);
            assertThat(closing.reason()).contains("behind").endsWith("Reconnect with ?after=" + received);
            try (StreamClient resumed = service.subscribe(tracker + "/stream?after=" + received)) {
                for (int sequence = 1; sequence <= posted; sequence++) {
                    assertThat((sequence <= received ? stuck : resumed)
                                    .next()
                                    .get("sequence")
                                    .intValue())
                            .isEqualTo(sequence);
                }
            }
        }
    }

    @Test
    void anUpdateOfFiveHundredTracksArrivesWhole() {
        String tracker = service.create(with(ONE_SENSOR, "'objects': 'many', 'start': {'semiAxes': [2, 1]}"));
        Points points = Points.of(IntStream.range(0, 500)
                .mapToObj(i -> ring(new Vec2(100 * (i % 25), 100 * Math.floorDiv(i, 25)), 12))
                .flatMap(ring -> IntStream.range(0, ring.size()).mapToObj(ring::get))
                .toList());
        HttpReply last = null;
        for (int i = 0; i < 6; i++) {
            last = service.post(tracker + "/scans", scan(new Report(0.1 * i, List.of(Batch.of("a", points)))))
                    .expect(200);
        }

        try (StreamClient subscriber = service.subscribe(tracker + "/stream")) {
            assertThat(last.json().get("tracks")).hasSize(500);
            assertThat(subscriber.next()).isEqualTo(last.json());
        }
    }

    @Test
    void anUpdateIsSerialisedOnceForEachChoiceOfOptions() {
        var messages = new StreamMessages();
        var update = new Update(1, 0, false, List.of(), List.of(), List.of(), null);
        var lookalike = new Update(1, 0, false, List.of(), List.of(), List.of(), null);

        byte[] first = messages.of("a", update, UpdateWriter.PLAIN).block();

        assertThat(messages.of("a", update, new UpdateWriter(false, false)).block())
                .isSameAs(first);
        assertThat(messages.of("a", update, new UpdateWriter(false, true)).block())
                .asString(UTF_8)
                .contains("detections");
        assertThat(messages.of("b", lookalike, UpdateWriter.PLAIN).block())
                .asString(UTF_8)
                .contains("\"b\"");
    }

    private static int refusedStatus(String path) {
        CompletionException failure = catchThrowableOfType(CompletionException.class, () -> service.subscribe(path));
        var response = ((WebSocketHandshakeException) failure.getCause()).getResponse();
        assertThat(response.headers().firstValue("Content-Type")).contains("application/problem+json");
        return response.statusCode();
    }
}

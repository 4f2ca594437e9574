package dev.ambit.api.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.runtime.Trackers;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DemoTest {
    private static final String START = "/api/v1/demos/ship";
    private static final String TRACKER = "/api/v1/trackers/demo-ship";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Service service = Service.shared();

    @BeforeEach
    @AfterEach
    void removeTheTracker() {
        service.delete(TRACKER);
    }

    @Test
    void aDemoFeedsAnOrdinaryTracker() {
        HttpReply reply = service.post(START, null).expect(201);

        assertThat(reply.headers().getLocation()).hasToString(TRACKER);
        try (var stream = service.subscribe(TRACKER + "/stream?after=0")) {
            assertThat(stream.next().get("time").asDouble()).isZero();
            JsonNode second = stream.next();
            assertThat(second.get("time").asDouble()).isEqualTo(10);
            assertThat(second.get("tracks")).hasSize(1);
        }
    }

    @Test
    void theJunctionsRawFramesBecomeTracks() {
        String tracker = "/api/v1/trackers/demo-junction";
        service.post("/api/v1/demos/junction", null).expect(201);
        try (var stream = service.subscribe(tracker + "/stream?after=0")) {
            assertThat(stream.next().get("time").asDouble()).isZero();
            assertThat(stream.next().get("time").asDouble()).isEqualTo(0.1);
            await().atMost(PATIENCE).until(() -> stream.next().get("tracks").size() >= 3);
        } finally {
            service.delete(tracker);
        }
    }

    @Test
    void startingAgainUndoesWhatWasDoneToTheLastRun() {
        service.post(START, null).expect(201);
        JsonNode config = service.get(TRACKER).json().get("config");
        String changed = config.toString().replace("\"iterations\":6", "\"iterations\":2");
        assertThat(service.put(TRACKER, changed, "If-Match", "*")
                        .expect(200)
                        .json()
                        .get("config"))
                .isNotEqualTo(config);

        service.post(START, null).expect(201);

        assertThat(service.get(TRACKER).json().get("config")).isEqualTo(config);
        await().atMost(PATIENCE).until(() -> sequence() >= 2);
    }

    @Test
    void someoneElsesTrackerOfThatNameIsLeftAlone() {
        service.put(TRACKER, "{\"algorithm\": \"ceot\", \"nodes\": [{\"id\": \"mine\"}]}")
                .expect(201);

        assertThat(service.post(START, null).expect(409).detail()).contains("demo-ship", "Delete it");

        assertThat(service.get(TRACKER).json().at("/config/nodes/0/id").asString())
                .isEqualTo("mine");
    }

    @Test
    void anUnknownDemoIsAnsweredWithTheKnownOnes() {
        assertThat(service.post("/api/v1/demos/regatta", null).expect(404).detail())
                .contains("ship or harbour or junction");
    }

    @Test
    void aDemoStopsAfterItsLastScan() {
        try (var player = new DemoPlayer(service.bean(Trackers.class), demo -> Duration.ofMillis(1))) {
            player.start(Demo.SHIP).block();

            await().atMost(PATIENCE).until(() -> !player.isPlaying(Demo.SHIP));
            assertThat(sequence()).isEqualTo(100);
        }
    }

    @Test
    void aDemoStopsAsSoonAsItsTrackerIsDeleted() {
        try (var player = new DemoPlayer(service.bean(Trackers.class), demo -> Duration.ofHours(1))) {
            player.start(Demo.SHIP).block();
            await().atMost(PATIENCE).until(() -> sequence() == 1);
            assertThat(player.isPlaying(Demo.SHIP)).isTrue();

            service.delete(TRACKER).expect(204);

            await().atMost(PATIENCE).until(() -> !player.isPlaying(Demo.SHIP));
        }
    }

    private long sequence() {
        return service.get(TRACKER).json().at("/status/sequence").asLong();
    }
}

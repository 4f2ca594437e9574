package dev.ambit.api.security;

import static dev.ambit.api.security.Locked.TRACKERS;
import static dev.ambit.api.security.Locked.as;
import static dev.ambit.api.security.Locked.secret;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.core.env.Environment;
import org.springframework.test.web.reactive.server.WebTestClient;

/** On a service that also has a management port and allowed hosts, to spare starting another for those. */
class RequestRateTest {
    private static Service service;
    private static WebTestClient management;

    @BeforeAll
    static void start() {
        service = Service.start(Stream.concat(
                        Stream.of(
                                "--server.address=127.0.0.1",
                                "--management.server.address=127.0.0.1",
                                "--management.server.port=0",
                                "--ambit.security.open=true",
                                "--ambit.security.allowed-hosts=ambit.example",
                                "--ambit.limits.request-rate=3"),
                        Stream.of("busy", "quiet", "patient", "metrics", "hosts")
                                .map(key -> "--ambit.security.keys." + key + ".secret=" + secret(key)))
                .toArray(String[]::new));
        management = WebTestClient.bindToServer()
                .baseUrl("http://127.0.0.1:" + service.bean(Environment.class).getProperty("local.management.port"))
                .responseTimeout(Duration.ofMinutes(1))
                .build();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    private static HttpReply askUntilRefused(String... headers) {
        return Stream.generate(() -> service.get(TRACKERS, headers))
                .limit(500)
                .filter(reply -> reply.status() == 429)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aCallerPastTheRateIsToldToWaitWhileOthersAreServed() {
        HttpReply refused = askUntilRefused(as("busy"));

        service.get(TRACKERS, as("quiet")).expect(200);
        assertThat(refused.headers().getFirst("Retry-After")).isEqualTo("1");
        assertThat(refused.detail()).contains("3 requests a second", "ambit.limits.request-rate");
        await().untilAsserted(() -> service.get(TRACKERS, as("busy")).expect(200));
    }

    @Test
    void guessingKeysIsSlowedButShutsOutNeitherARealKeyNorHealth() {
        askUntilRefused(as("guessed"));

        service.get(TRACKERS, as("patient")).expect(200);
        for (int i = 0; i < 20; i++) {
            management
                    .get()
                    .uri("/actuator/health/liveness")
                    .exchange()
                    .expectStatus()
                    .isOk();
        }
    }

    @Test
    void aManagementPortIsGuardedTooAndOpenSwitchesNoKeyOff() {
        WebTestClient.RequestHeadersSpec<?> metrics = management.get().uri("/actuator/prometheus");

        await().untilAsserted(() -> metrics.exchange().expectStatus().isUnauthorized());
        metrics.header("X-API-Key", secret("metrics")).exchange().expectStatus().isOk();
    }

    @Test
    void allowedHostsAreEnforcedWithCredentialsToo() {
        service.get(TRACKERS, "X-API-Key", secret("hosts"), "Host", "ambit.example")
                .expect(200);
        service.get(TRACKERS, "X-API-Key", secret("hosts"), "Host", "other.example")
                .expect(403);
    }
}

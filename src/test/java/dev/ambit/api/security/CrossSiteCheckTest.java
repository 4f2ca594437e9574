package dev.ambit.api.security;

import static dev.ambit.api.security.Locked.FRIEND;
import static dev.ambit.api.security.Locked.TRACKERS;
import static dev.ambit.api.security.Locked.handshake;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.env.Environment;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;

/** What a browser may do on behalf of a page. The host names here are only ever sent as headers, to loopback. */
@ExtendWith(Locked.class)
class CrossSiteCheckTest {
    private static final String CONFIG = "{\"algorithm\": \"ceot\", \"nodes\": [{\"id\": \"a\"}]}";
    private static final String KEY = Locked.secret("read");

    private final Service local = Service.shared();
    private final Service locked = Locked.service();

    @ParameterizedTest
    @CsvSource({
        "localhost, 200",
        "LocalHost:8080, 200",
        "127.0.0.1:8080, 200",
        "[::1]:8080, 200",
        "[::1], 200",
        "other.example, 403",
        "localhost.other.example:8080, 403",
        "127.0.0.1.other.example, 403"
    })
    void withNoCredentialsItAnswersToLocalNamesAlone(String host, int status) {
        assertThat(local.bean(Environment.class).getProperty("server.address")).isEqualTo("127.0.0.1");

        local.get(TRACKERS, "Host", host, "X-Forwarded-Host", "localhost").expect(status);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://other.example", "null", "http://127.0.0.1:1", "http://127.0.0.1"})
    void anotherSiteCanNeitherPostNorSubscribe(String origin) {
        String tracker = local.create(CONFIG);

        HttpReply reply = local.post(
                tracker + "/scans", "{\"time\": 0, \"batches\": []}", "Origin", origin, "Content-Type", "text/plain");

        assertThat(reply.expect(403).detail()).contains("ambit.security.allowed-origins");
        local.get(tracker + "/latest").expect(204);
        assertThat(handshake(local, tracker + "/stream", socket -> socket.header("Origin", origin)))
                .isEqualTo(403);
    }

    @Test
    void itsOwnPageMaySubscribe() {
        String origin = local.uri().toString();

        assertThat(handshake(local, local.create(CONFIG) + "/stream", socket -> socket.header("Origin", origin)))
                .isEqualTo(101);
    }

    @ParameterizedTest
    @CsvSource({
        "https://ambit.example, ambit.example, 200",
        "https://ambit.example, ambit.example:443, 200",
        "https://ambit.example:8443, ambit.example:8443, 200",
        "https://ambit.example:8443, ambit.example, 403",
        "https://ambit.example.other.example, ambit.example, 403"
    })
    void behindAProxyThatEndsTlsItKnowsItsOwnPage(String origin, String host, int status) {
        locked.get(TRACKERS, "X-API-Key", KEY, "Origin", origin, "Host", host).expect(status);
    }

    @Test
    void anAllowedOriginPassesPreflightAndCanReadRepliesButStillNeedsAKey() {
        HttpHeaders preflight = preflight(FRIEND).expect(204).headers();
        HttpReply refused = locked.get(TRACKERS, "Origin", FRIEND).expect(401);
        HttpReply served =
                locked.get(TRACKERS, "Origin", FRIEND, "X-API-Key", KEY).expect(200);

        assertThat(preflight.getAccessControlAllowOrigin()).isEqualTo(FRIEND);
        assertThat(preflight.getAccessControlAllowMethods()).contains(HttpMethod.PUT);
        assertThat(preflight.getAccessControlAllowHeaders()).contains("Authorization", "If-Match");
        assertThat(refused.headers().getAccessControlAllowOrigin()).isEqualTo(FRIEND);
        assertThat(served.headers().getAccessControlExposeHeaders()).contains("ETag", "Retry-After");
        assertThat(preflight(FRIEND + ".other.example").expect(403).headers().getAccessControlAllowOrigin())
                .isNull();
    }

    private HttpReply preflight(String origin) {
        return locked.send(
                HttpMethod.OPTIONS, TRACKERS + "/any", null, "Origin", origin, "Access-Control-Request-Method", "PUT");
    }

    @Test
    void noReplyMayBeFramedOrRunInlineScriptAndDataIsNotCached() {
        for (String path : new String[] {"/", "/swagger-ui/index.html", TRACKERS}) {
            HttpHeaders headers = locked.get(path).headers();
            assertThat(headers.getFirst("X-Content-Type-Options")).isEqualTo("nosniff");
            assertThat(headers.getFirst("Content-Security-Policy"))
                    .matches("default-src '(self|none)';.*")
                    .contains("frame-ancestors 'none'")
                    .doesNotContain("script-src");
        }
        assertThat(locked.get("/").headers().getFirst("Content-Security-Policy"))
                .doesNotContain("unsafe");
        assertThat(locked.get(TRACKERS, "X-API-Key", KEY).headers().getCacheControl())
                .isEqualTo("no-store");
    }
}

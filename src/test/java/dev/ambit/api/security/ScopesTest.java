package dev.ambit.api.security;

import static dev.ambit.api.security.Locked.TRACKERS;
import static dev.ambit.api.security.Locked.as;
import static dev.ambit.api.security.Locked.bearer;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JOSEException;
import dev.ambit.testing.Service;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Credentials that are limited to trackers or nodes. */
@ExtendWith(Locked.class)
class ScopesTest {
    private final Service service = Locked.service();
    private final Issuer issuer = Locked.issuer();

    private static String batch(String node) {
        return "{\"time\": 1, \"node\": \"" + node + "\", \"detections\": [[0, 0], [1, 1]]}";
    }

    private static String scan(String node) {
        return "{\"time\": 1, \"batches\": [{\"node\": \"" + node + "\", \"detections\": [[0, 0], [1, 1]]}]}";
    }

    @Test
    void aSensorPostsItsOwnBatchesAndNoOthers() {
        String tracker = Locked.create("batches", "north", "south");

        assertThat(service.post(tracker + "/batches", batch("south"), as("north"))
                        .expect(403)
                        .detail())
                .contains("'south'");
        service.post(tracker + "/batches", batch("north"), as("north")).expect(202);

        assertThat(service.get(tracker, as("north")).json().at("/status/nodes").findValues("batches"))
                .map(JsonNode::intValue)
                .containsExactly(1, 0);
    }

    @Test
    void aSensorCannotCloseTheScansOfOthersWithAWholeScanOrARecording() {
        String tracker = Locked.create("shared", "north", "south");

        for (String body : List.of(scan("south"), scan("north"), "{\"time\": 1000, \"batches\": []}")) {
            service.post(tracker + "/scans", body, as("north")).expect(403);
            service.post(tracker + "/recordings", body, as("north")).expect(403);
        }
        service.post(tracker + "/recordings", "time,x,y,node\n1,0,0,north\n", as("north"))
                .expect(403);

        service.get(tracker + "/latest", as("north")).expect(204);
    }

    @Test
    void aKeyForEverySensorOfATrackerMayPostWholeScans() {
        String tracker = Locked.create("alone", "north");

        service.post(tracker + "/scans", scan("north"), as("north")).expect(200);
        service.post(tracker + "/recordings", "time,x,y\n2,0,0\n", as("north")).expect(200);
    }

    @Test
    void aKeyListsAndUsesItsOwnTrackersAlone() {
        List.of("pier", "pier-2", "quay", "quay-1", "quay-2").forEach(id -> Locked.create(id, "north"));

        JsonNode first = service.get(TRACKERS + "?limit=2", as("quay")).json();
        JsonNode second = service.get(TRACKERS + "?after=" + first.get("next").stringValue(), as("quay"))
                .json();

        assertThat(first.findValuesAsString("id")).containsExactly("pier", "quay-1");
        assertThat(second.findValuesAsString("id")).containsExactly("quay-2");
        service.delete(TRACKERS + "/pier-2", as("quay")).expect(403);
        service.delete(TRACKERS + "/quay-2", as("quay")).expect(204);
    }

    @Test
    void aTokenIsLimitedByItsClaimsAndThenCannotAdminister() throws JOSEException {
        String mine = Locked.create("claimed", "north", "south");
        String other = Locked.create("unclaimed", "north", "south");
        String[] token = bearer(issuer.sign(
                issuer.claims("admin").claim("trackers", List.of("claimed")).claim("nodes", "south")));

        service.post(mine + "/batches", batch("south"), token).expect(202);
        service.post(mine + "/batches", batch("north"), token).expect(403);
        service.post(other + "/batches", batch("south"), token).expect(403);
        service.post(mine + "/reset", null, token).expect(403);
    }

    @Test
    void aStreamClosesWhenItsTokenExpires() throws JOSEException {
        String tracker = Locked.create("expiring", "north");
        service.post(tracker + "/scans", scan("north"), as("post")).expect(200);
        // The first token fetches the signing keys, which must not eat into the short one's life.
        service.get(tracker, bearer(issuer.sign(issuer.claims("read")))).expect(200);
        String token = issuer.sign(issuer.claims("read").claim("exp", Issuer.inSeconds(4)));

        try (var subscriber = service.subscribe(tracker + "/stream", Locked.offering(token))) {
            assertThat(subscriber.next().get("sequence").intValue()).isEqualTo(1);
            assertThat(subscriber.closing().code()).isEqualTo(4401);
            assertThat(subscriber.closing().reason()).contains("expired", "after=1");
        }
        assertThat(service.get(tracker, bearer(token)).expect(401).detail()).contains("expired");
    }
}

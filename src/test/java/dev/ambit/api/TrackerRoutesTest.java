package dev.ambit.api;

import static dev.ambit.api.Requests.NETWORK;
import static dev.ambit.api.Requests.ONE_SENSOR;
import static dev.ambit.api.Requests.json;
import static dev.ambit.api.Requests.scan;
import static dev.ambit.api.Requests.tree;
import static dev.ambit.api.Requests.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class TrackerRoutesTest {
    private final Service service = Service.shared();

    @Test
    void aTrackerIsCreatedWithItsDefaultsFilledIn() {
        String tracker = Service.unusedPath();

        HttpReply created = service.put(tracker, ONE_SENSOR).expect(201);

        assertThat(created.headers().getLocation()).hasPath(tracker);
        assertThat(created.json().get("config")).isEqualTo(tree("""
                {'algorithm': 'ceot', 'shape': 'ellipse', 'objects': 'one',
                 'nodes': [{'id': 'a', 'role': 'sensor', 'frame': 'world', 'noise': [[0.1, 0.0], [0.0, 0.1]],
                            'heading': 0.0, 'returns': 'surface'}],
                 'consensus': {'iterations': 6, 'weight': 'sensor-fraction'},
                 'motion': {'model': 'constant-velocity', 'processNoise': {'interval': 1.0, 'acceleration': 2.0,
                            'extent': [[0.05, 0.0, 0.0], [0.0, 1e-4, 0.0], [0.0, 0.0, 1e-4]]}},
                 'start': {'maxSpeed': 40.0}, 'minSemiAxis': 0.01,
                 'timing': {'maxWait': 0.2, 'lateWindow': 2.0, 'maxGap': 3600.0}}"""));
        HttpReply read = service.get(tracker).expect(200);
        assertThat(read.json()).isEqualTo(created.json());
        assertThat(read.headers().getETag())
                .isNotBlank()
                .isEqualTo(created.headers().getETag());
    }

    @Test
    void theSameConfigurationAgainIsHarmlessHoweverItIsWritten() {
        String tracker = service.create(NETWORK);
        HttpReply read = service.get(tracker);

        assertThat(service.put(tracker, NETWORK).expect(200).headers().getETag())
                .isEqualTo(read.headers().getETag());
        assertThat(service.put(tracker, read.json().get("config"))
                        .expect(200)
                        .headers()
                        .getETag())
                .isEqualTo(read.headers().getETag());
    }

    @Test
    void aChangeNeedsTheCurrentTag() {
        String tracker = service.create(NETWORK);
        String first = service.get(tracker).headers().getETag();
        ObjectNode changed = with(NETWORK, "'consensus': {'iterations': 2}");

        assertThat(service.put(tracker, changed).expect(409).detail()).contains("If-Match");
        HttpReply accepted =
                service.put(tracker, changed, "If-Match", "\"other\", " + first).expect(200);
        service.put(tracker, with(NETWORK, "'minSemiAxis': 1"), "If-Match", first)
                .expect(412);

        assertThat(accepted.headers().getETag()).isNotEqualTo(first);
        assertThat(service.get(tracker)
                        .json()
                        .at("/config/consensus/iterations")
                        .intValue())
                .isEqualTo(2);
        service.put(tracker, NETWORK, "If-Match", "*").expect(200);
    }

    @Test
    void aTagWorksAsShellsAndProxiesLeaveIt() {
        String tracker = service.create(NETWORK);
        String bare = service.get(tracker).headers().getETag().replace("\"", "");

        String tag = service.put(tracker, with(NETWORK, "'minSemiAxis': 1"), "If-Match", bare)
                .expect(200)
                .headers()
                .getETag();
        service.put(tracker, NETWORK, "If-Match", "W/" + tag).expect(200);
    }

    @Test
    void theAlgorithmCannotBeChanged() {
        String tracker = service.create(NETWORK);

        HttpReply refused = service.put(tracker, with(NETWORK, "'algorithm': 'ci'"), "If-Match", "*")
                .expect(409);

        assertThat(refused.pointers()).containsExactly("/algorithm");
    }

    @Test
    void aNodeAddedToAConfigurationThatWasReadBackIsLinkedAsTheOthersAre() {
        String tracker = service.create(json("{'algorithm': 'ci', 'nodes': [{'id': 'a'}, {'id': 'b'}]}"));
        service.post(tracker + "/scans", scan(0)).expect(200);
        HttpReply read = service.get(tracker);
        JsonNode config = read.json().get("config");
        config.withArray("nodes").addObject().put("id", "c");

        HttpReply changed = service.put(
                        tracker, config, "If-Match", read.headers().getETag())
                .expect(200);

        assertThat(changed.json().get("warnings")).isEmpty();
        assertThat(service.post(tracker + "/scans?nodes=true", scan(1)).json().at("/tracks/0/nodes"))
                .hasSize(3);
    }

    @Test
    void aNetworkInPiecesIsAcceptedWithAWarningThatNamesThem() {
        HttpReply created = service.put(Service.unusedPath(), with(NETWORK, "'links': [['a', 'mast']]"))
                .expect(201);

        assertThat(created.json().at("/warnings/0").stringValue()).contains("2 pieces", "a, mast", "b");
    }

    @Test
    void theStatusIsFreshEvenForAClientThatHasTheTag() {
        String tracker = service.create(ONE_SENSOR);
        String tag = service.get(tracker).headers().getETag();
        service.post(tracker + "/scans", scan(7));

        JsonNode status =
                service.get(tracker, "If-None-Match", tag).expect(200).json().get("status");

        assertThat(status.get("sequence").intValue()).isEqualTo(1);
        assertThat(status.get("time").doubleValue()).isEqualTo(7);
    }

    @Test
    void trackersAreListedInPages() {
        List<String> ids = List.of("zz.1", "zz.2", "zz.3");
        ids.forEach(id -> service.put("/api/v1/trackers/" + id, ONE_SENSOR).expect(201));

        assertThat(service.get("/api/v1/trackers?after=zz&limit=2").json())
                .isEqualTo(tree("{'trackers': [{'id': 'zz.1'}, {'id': 'zz.2'}], 'next': 'zz.2'}"));
        assertThat(service.get("/api/v1/trackers?after=zz.2&limit=1").json())
                .isEqualTo(tree("{'trackers': [{'id': 'zz.3'}], 'next': null}"));
    }

    @Test
    void aResetCuresAWrongFirstTimeAndKeepsTheSequence() {
        String tracker = service.create(ONE_SENSOR);
        service.post(tracker + "/scans", scan(31_536_000)).expect(200);
        assertThat(service.post(tracker + "/scans", scan(1)).expect(409).detail())
                .contains("reset");

        service.post(tracker + "/reset", null).expect(204);

        JsonNode update = service.post(tracker + "/scans", scan(1)).expect(200).json();
        assertThat(update.get("sequence").intValue()).isEqualTo(2);
        assertThat(update.at("/tracks/0/id").stringValue()).isEqualTo("2");
        assertThat(update.get("ended")).isEqualTo(tree("['1']"));
    }

    @Test
    void aDeletedTrackerIsGoneWithItsHistory() {
        String tracker = service.create(ONE_SENSOR);
        service.post(tracker + "/scans", scan(0));

        service.delete(tracker).expect(204);

        service.get(tracker).expect(404);
        service.put(tracker, NETWORK).expect(201);
        service.get(tracker + "/latest").expect(204);
    }

    @ParameterizedTest
    @ValueSource(strings = {"liveness", "readiness"})
    void theProbesAreUp(String probe) {
        assertThat(service.get("/actuator/health/" + probe)
                        .expect(200)
                        .json()
                        .get("status")
                        .stringValue())
                .isEqualTo("UP");
    }

    @ParameterizedTest
    @ValueSource(strings = {".", ".."})
    void anIdThatAUrlCannotCarryIsRefused(String id) {
        assertThat(service.put("/api/v1/trackers/" + id, ONE_SENSOR).expect(400).text())
                .contains("URL");
    }
}

package dev.ambit.api;

import static dev.ambit.api.Requests.NETWORK;
import static dev.ambit.api.Requests.ONE_SENSOR;
import static dev.ambit.api.Requests.json;
import static dev.ambit.api.Requests.ring;
import static dev.ambit.api.Requests.scan;
import static dev.ambit.api.Requests.tree;
import static dev.ambit.api.Requests.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import dev.ambit.runtime.Trackers;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import tools.jackson.databind.JsonNode;

class UpdateRoutesTest {
    private final Service service = Service.shared();

    @Test
    void historyComesInPagesThatHoldTheUpdatesAsTheyWereAnswered() {
        String tracker = service.create(NETWORK);
        List<JsonNode> replies = IntStream.range(0, 5)
                .mapToObj(time -> service.post(tracker + "/scans", scan(time)).json())
                .toList();

        JsonNode first = service.get(tracker + "/updates?limit=3").expect(200).json();
        JsonNode second = service.get(tracker + "/updates?limit=3&after=" + first.get("next"))
                .json();

        assertThat(first.get("updates")).containsExactlyElementsOf(replies.subList(0, 3));
        assertThat(first.get("oldest").intValue()).isEqualTo(1);
        assertThat(second.get("updates")).containsExactlyElementsOf(replies.subList(3, 5));
        assertThat(second.get("next").isNull()).isTrue();
    }

    @Test
    void anExportRunsAcrossPagesToTheLatestUpdateOrToItsLimit() {
        String tracker = service.create(ONE_SENSOR);
        Trackers trackers = service.bean(Trackers.class);
        Flux.range(0, 1100)
                .map(time -> new Report(time, List.of(Batch.of("a", ring(Vec2.ZERO, 3)))))
                .buffer(50)
                .concatMap(scans -> trackers.postScans(tracker.substring(tracker.lastIndexOf('/') + 1), scans))
                .blockLast();

        assertThat(sequences(tracker + "/updates"))
                .isEqualTo(IntStream.rangeClosed(1, 1100).toArray());
        assertThat(sequences(tracker + "/updates?after=10&limit=600"))
                .isEqualTo(IntStream.rangeClosed(11, 610).toArray());
        assertThat(sequences(tracker + "/updates?after=1100")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            */*                                           | application/json
            text/html, application/xml;q=0.9, */*;q=0.8   | application/json
            text/csv                                      | text/csv
            text/csv, */*                                 | text/csv
            application/json;q=0.5, application/x-ndjson  | application/x-ndjson
            application/*, application/json;q=0           | application/x-ndjson
            """)
    void historyTakesTheFormThatTheClientPrefers(String accept, String type) {
        String tracker = service.create(ONE_SENSOR);
        service.post(tracker + "/scans", scan(0));

        HttpReply reply = service.get(tracker + "/updates", "Accept", accept).expect(200);

        assertThat(reply.headers().getFirst("Content-Type")).startsWith(type);
        assertThat(reply.text()).contains("sequence");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            stationary            | 2 | 'position': [1.0, 2.0]
            constant-velocity     | 4 | 'position': [1.0, 2.0], 'velocity': [3.0, 4.0]
            coordinated-turn      | 5 | 'position': [1.0, 2.0], 'velocity': [3.0, 4.0], 'turnRate': 0.5
            constant-acceleration | 6 | 'position': [1.0, 2.0], 'velocity': [3.0, 4.0], 'acceleration': [5.0, 6.0]
            """)
    void aTrackHasTheStatesOfItsMotionModel(String model, int dimension, String states) {
        String tracker = service.create(with(
                ONE_SENSOR,
                "'motion': {'model': '" + model + "'}, 'prior': {'kinematics': {" + states
                        + ", 'covariance': 1}, 'extent': {'orientation': 0, 'semiAxes': [2, 1], 'covariance': 1}}"));

        JsonNode kinematics =
                service.post(tracker + "/scans", json("{'time': 0}")).json().at("/tracks/0/kinematics");

        assertThat(kinematics.asObject().remove("covariance")).hasSize(dimension);
        assertThat(kinematics).isEqualTo(tree("{" + states + "}"));
    }

    @Test
    void nodesAndDisagreementBelongToDistributedTrackersAndNodesComeOnRequest() {
        String distributed = service.create(NETWORK);
        String centralized = service.create(ONE_SENSOR);

        assertThat(service.post(distributed + "/scans", scan(0))
                        .json()
                        .at("/tracks/0")
                        .propertyNames())
                .contains("disagreement")
                .doesNotContain("nodes", "longitude");
        assertThat(service.get(distributed + "/latest?nodes=true")
                        .json()
                        .at("/tracks/0/nodes")
                        .findValuesAsString("node"))
                .containsExactly("a", "mast", "b");
        assertThat(service.post(centralized + "/scans?nodes=true", scan(0))
                        .json()
                        .at("/tracks/0")
                        .propertyNames())
                .doesNotContain("disagreement", "nodes");
    }

    /** On the equator, a degree is 111,319.49 m to the east and 110,574.39 m to the north. */
    @ParameterizedTest
    @ValueSource(doubles = {10, 179.9991})
    void withAnOriginTracksHaveAPlaceAndAnOutlineOnTheGlobe(double longitude) {
        String tracker =
                service.create(with(ONE_SENSOR, "'shape': 'rectangle', 'origin': [" + longitude + ", 0], " + """
                'prior': {'kinematics': {'position': [100, 0], 'covariance': 1},
                          'extent': {'orientation': 1.5707963267948966, 'semiAxes': [20, 5], 'covariance': 1}}"""));
        service.get(tracker + "/latest", "Accept", "application/geo+json").expect(204);
        JsonNode track =
                service.post(tracker + "/scans", json("{'time': 0}")).json().at("/tracks/0");

        JsonNode feature = service.get(tracker + "/latest", "Accept", "application/geo+json")
                .expect(200)
                .json()
                .at("/features/0");

        assertThat(track.get("longitude").doubleValue()).isCloseTo(longitude + 100 / 111_319.49, within(1e-9));
        assertThat(track.get("latitude").doubleValue()).isCloseTo(0, within(1e-9));
        assertThat(service.get(tracker + "/updates").json().at("/updates/0/tracks/0"))
                .isEqualTo(track);
        assertThat(feature.get("properties")).isEqualTo(track);
        double[][] corners = {{95, 20}, {95, -20}, {105, -20}, {105, 20}, {95, 20}};
        JsonNode ring = feature.at("/geometry/coordinates/0");
        assertThat(ring).hasSameSizeAs(corners);
        for (int i = 0; i < corners.length; i++) {
            assertThat((ring.get(i).get(0).doubleValue() - longitude) * 111_319.49)
                    .isCloseTo(corners[i][0], within(1e-3));
            assertThat(ring.get(i).get(1).doubleValue() * 110_574.39).isCloseTo(corners[i][1], within(1e-3));
        }
    }

    private int[] sequences(String path) {
        return service.get(path, "Accept", "application/x-ndjson").expect(200).lines().stream()
                .mapToInt(update -> update.get("sequence").intValue())
                .toArray();
    }
}

package dev.ambit.api.trajectories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.api.Requests;
import dev.ambit.testing.Service;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The object of {@link Requests} is at x = t. It is played twice, with a reset between. */
@ExtendWith(Service.class)
class TrajectoryRoutesTest {
    private static final String SITE = Requests.json("""
            {'algorithm': 'fit', 'shape': 'rectangle', 'origin': [8, 50],
             'nodes': [{'id': 'a', 'position': [0, -30], 'returns': 'outline'}]}""");

    private static String played(Service service, String config) {
        String tracker = service.create(config);
        for (int run = 0; run < 2; run++) {
            service.post(tracker + "/reset", "");
            for (int time = 0; time < 10; time++) {
                service.post(tracker + "/scans", Requests.scan(time, 12)).expect(200);
            }
        }
        return tracker;
    }

    @Test
    void pathsComeInPagesAndKnowTheirSpeedFromTheStart(Service service) {
        String tracker = played(service, SITE);

        JsonNode first =
                service.get(tracker + "/trajectories?limit=1").expect(200).json();
        JsonNode second = service.get(tracker + "/trajectories?limit=1&after="
                        + first.required("next").stringValue())
                .json();

        assertThat(first.at("/trajectories/0/states")).hasSize(10);
        assertThat(first.at("/trajectories/0/states/0/velocity/0").doubleValue())
                .isCloseTo(1, within(0.2));
        assertThat(second.at("/trajectories/0/id")).isNotEqualTo(first.at("/trajectories/0/id"));
        assertThat(second.at("/trajectories/0/states")).hasSize(10);
        assertThat(second.required("next").isNull()).isTrue();
    }

    @Test
    void aSequenceLeavesOutTheRunBeforeAReset(Service service) {
        String tracker = played(service, SITE);

        JsonNode paths = service.get(tracker + "/trajectories?after=10").json().required("trajectories");

        assertThat(paths)
                .singleElement()
                .satisfies(path -> assertThat(path.get("id").stringValue()).isEqualTo("2"));
        assertThat(paths.at("/0/states")).hasSize(10);
    }

    @Test
    void timesCutThePathsInEveryForm(Service service) {
        String path = played(service, SITE) + "/trajectories?from=3&to=5";

        assertThat(service.get(path).json().findValues("time"))
                .map(JsonNode::intValue)
                .containsExactly(3, 4, 5, 3, 4, 5);
        assertThat(service.get(path, "Accept", "text/csv").text())
                .hasLineCount(7)
                .startsWith("track,kind,length,width,time,x,y,");
        JsonNode features =
                service.get(path, "Accept", "application/geo+json").json().required("features");
        assertThat(features).hasSize(2);
        assertThat(features.at("/1/geometry/coordinates/2/1").doubleValue()).isCloseTo(50, within(1e-4));
        assertThat(features.at("/1/properties/times")).hasSize(3);
    }

    @Test
    void aTrackerWithNoScansOrNoneOfThoseTimesHasNoPaths(Service service) {
        JsonNode none = Requests.tree("{'trajectories': [], 'next': null}");

        assertThat(service.get(service.create(SITE) + "/trajectories").json()).isEqualTo(none);
        assertThat(service.get(played(service, Requests.NETWORK) + "/trajectories?from=50")
                        .json())
                .isEqualTo(none);
    }

    @ParameterizedTest
    @CsvSource({
        "?after=7-1, application/json, 400",
        "?from=5&to=4, application/json, 400",
        "?from=noon, text/csv, 400",
        "?limit=0, application/json, 400",
        "'', application/geo+json, 406"
    })
    void aBadRequestIsRefused(String query, String accept, int status, Service service) {
        String tracker = service.create(Requests.ONE_SENSOR);

        assertThat(service.get(tracker + "/trajectories" + query, "Accept", accept)
                        .status())
                .isEqualTo(status);
    }
}

package dev.ambit.api.studies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.evaluation.Bench;
import dev.ambit.evaluation.Figure;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Metrics;
import dev.ambit.evaluation.Result;
import dev.ambit.evaluation.Scenario;
import dev.ambit.evaluation.Scenarios;
import dev.ambit.evaluation.SensorErrors;
import dev.ambit.evaluation.Study;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@ExtendWith(Service.class)
class StudyRoutesTest {
    private static final String STUDIES = "/api/v1/studies";
    private static final String LONG = "{\"scenario\": \"s2\", \"runs\": 10000}";
    private static final String SHORT = "{\"scenario\": \"s3\", \"algorithms\": [\"ceot\"], \"runs\": 2}";
    private static final String OWN = """
            {"scenario": {
               "config": {"algorithm": "cm", "shape": "rectangle", "linkRange": 120, "consensus": {"iterations": 2},
                 "nodes": [
                   {"id": "west", "frame": "polar", "position": [0, 20], "fieldOfView": {"range": 110}},
                   {"id": "mast", "role": "communication", "position": [100, 30]},
                   {"id": "east", "noise": 0.05, "position": [200, 20], "fieldOfView": {"range": 110}}]},
               "semiAxes": [6, 1.3],
               "path": {"start": [-120, 0], "interval": 0.5,
                 "legs": [{"scans": 50, "speed": 10}, {"scans": 10, "speed": 8, "turn": 0.1}]}},
             "rate": 10, "runs": 5}""";

    private final Service service;

    StudyRoutesTest(Service service) {
        this.service = service;
    }

    private static String start(Service service, Object request) {
        return service.post(STUDIES, request)
                .expect(202)
                .headers()
                .getLocation()
                .toString();
    }

    private static JsonNode when(Service service, String study, Predicate<JsonNode> condition) {
        return await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> service.get(study).expect(200).json(), condition);
    }

    private static JsonNode results(Service service, Object request) {
        JsonNode study = when(
                service,
                start(service, request),
                state -> !state.get("status").stringValue().equals("running"));
        assertThat(study.get("status").stringValue()).isEqualTo("done");
        assertThat(study.get("progress").doubleValue()).isEqualTo(1);
        return study.get("results");
    }

    /** The user's own scenario, with the value at one pointer replaced. */
    private static JsonNode own(String pointer, String json) {
        JsonNode request = JsonMapper.shared().readTree(OWN);
        int last = pointer.lastIndexOf('/');
        ((ObjectNode) request.at(pointer.substring(0, last)))
                .set(pointer.substring(last + 1), JsonMapper.shared().readTree(json));
        return request;
    }

    @Test
    void aStudyGivesWhatTheLibraryGivesOnOneThread() {
        JsonNode results = results(service, """
                {"scenario": "s2", "algorithms": ["deot", "ceot-rm", "ci", "fit"],
                 "rate": 7, "iterations": 3, "linkLoss": 0.1, "runs": 3, "seed": 42,
                 "sensorErrors": {"position": 2, "heading": 0.001, "clock": 0.1}}""");

        Scenario scenario = Scenarios.s2()
                .withRate(7)
                .withIterations(3)
                .withLinkLoss(0.1)
                .withSensorErrors(new SensorErrors(2, 0.001, 0.1));
        var study = new Study(scenario, List.of(Method.CI), 3, 42);
        Result expected = study.run(Bench.serial(() -> 0)).get(Method.CI);
        JsonNode ci = results.get("ci");
        assertThat(results.propertyNames()).containsExactly("deot", "ceot-rm", "ci", "fit");
        Map.of(
                        "/error", Figure.ERROR,
                        "/acee/kinematics", Figure.ACEE_KINEMATICS,
                        "/acee/extent", Figure.ACEE_EXTENT,
                        "/nees/kinematics", Figure.NEES_KINEMATICS,
                        "/nees/position", Figure.NEES_POSITION,
                        "/nees/extent", Figure.NEES_EXTENT)
                .forEach((pointer, figure) -> {
                    assertThat(ci.at(pointer).doubleValue()).isEqualTo(expected.mean(figure));
                    assertThat(ci.at("/series/byScan" + pointer + "/99").doubleValue())
                            .isEqualTo(expected.byScan(figure)[99]);
                    assertThat(ci.at("/series/byNode" + pointer + "/19").doubleValue())
                            .isEqualTo(expected.byNode(figure)[19]);
                });
        assertThat(ci.get("numbersSent").doubleValue()).isEqualTo(expected.mean(Figure.NUMBERS_SENT));
        assertThat(ci.get("secondsPerScan").doubleValue()).isPositive();
        assertThat(ci.at("/neesBand/kinematics/1").doubleValue())
                .isEqualTo(Metrics.neesBand(4, 3).upper());
        assertThat(ci.at("/series/byScan/time/99").doubleValue()).isEqualTo(990);
        assertThat(ci.at("/series/byNode/node/19").stringValue()).isEqualTo("n20");
        assertThat(results.at("/fit/acee/kinematics").doubleValue()).isZero();
        assertThat(results.at("/fit/series/byNode/error")).isEmpty();
        assertThat(results.at("/ceot-rm/nees/extent").isNull()).isTrue();
    }

    @Test
    void s1KeepsItsHundredDetectionsWhateverTheRate() {
        JsonNode results = results(service, "{\"scenario\": \"s1\", \"rate\": 5, \"runs\": 1}");
        assertThat(results.propertyNames()).containsExactly("ceot", "ci", "cm");
        assertThat(results.at("/cm/numbersSent").doubleValue()).isEqualTo(15 * 6 * 100);
        assertThat(results.at("/cm/standardError").isNull()).isTrue();
    }

    @Test
    void aUsersOwnNetworkIsStudiedFromTheScanInWhichItFirstSeesTheObject() {
        JsonNode results = results(service, OWN);
        assertThat(results.propertyNames()).containsExactly("cm");
        // The object comes within 110 m of west at x = −108.
        assertThat(results.at("/cm/series/byScan/error/2").isNull()).isTrue();
        assertThat(results.at("/cm/series/byScan/error/3").doubleValue()).isPositive();
        assertThat(results.at("/cm/error").doubleValue()).isBetween(0.1, 3.0);
    }

    @Test
    void anObjectThatNoSensorSeesHasNoError() {
        JsonNode result =
                results(service, own("/scenario/path/start", "[0, 5000]")).get("cm");
        assertThat(result.get("error").isNull()).isTrue();
        assertThat(result.get("largestError").isNull()).isTrue();
        assertThat(result.get("numbersSent").doubleValue()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /scenario                         | "s4"           | /scenario                         | s1
            /scenario                         | null           | /scenario                         | missing
            /run                              | 5              | /run                              | runs
            /runs                             | 0              | /runs                             | at least 1
            /runs                             | 2.5            | /runs                             | whole
            /id                               | ".."           | /id                               | A-Z
            /algorithms                       | []             | /algorithms                       | at least one
            /algorithms                       | ["ci", "cmm"]  | /algorithms/1                     | cm
            /algorithms                       | ["ci", "ci"]   | /algorithms/1                     | twice
            /rate                             | -1             | /rate                             | above 0
            /iterations                       | 0              | /iterations                       | at least 1
            /linkLoss                         | 30             | /linkLoss                         | 0.3 for 30%
            /sensorErrors                     | {"heading": 5} | /sensorErrors/heading             | radian
            /scenario/config                  | null           | /scenario/config                  | configuration
            /scenario/semiAxes                | [6, 0]         | /scenario/semiAxes/1              | between
            /scenario/path                    | null           | /scenario/path/legs               | missing
            /scenario/path/legs/1/turn        | 45             | /scenario/path/legs/1/turn        | radians
            /scenario/path/legs/1/speed       | 1e300          | /scenario/path                    | 1e9
            /scenario/config/objects          | "many"         | /scenario/config/objects          | one object
            /scenario/config/nodes/2/noise    | -1             | /scenario/config/nodes/2/noise    | positive definite
            /scenario/config/nodes/2/position | null           | /scenario/config/nodes/2/position | field of view
            /scenario/config/nodes            | []             | /scenario/config/nodes            | sensor
            """)
    void badInputIsRefusedWithItsFieldAndItsCure(String field, String json, String pointer, String hint) {
        HttpReply reply = service.post(STUDIES, own(field, json)).expect(400);
        assertThat(reply.pointers()).containsExactly(pointer);
        assertThat(reply.detail()).contains(hint);
    }

    @ParameterizedTest
    @CsvSource({
        "/runs, 2147483647, ambit.studies.work",
        "/scenario/path/legs/0/scans, 1000000, ambit.studies.memory",
        "/rate, 100000, ambit.studies.memory",
        "/rate, 1e9, One scan",
        "/iterations, 2147483647, One scan"
    })
    void aStudyThatIsTooLargeIsRefusedAtOnce(String field, String json, String hint) {
        assertThat(service.post(STUDIES, own(field, json)).expect(413).detail()).contains(hint);
    }

    @Test
    void aNamedStudyKeepsItsNameUntilItIsDeleted() {
        JsonNode request = own("/id", "\"quay\"");
        assertThat(start(service, request)).isEqualTo(STUDIES + "/quay");
        assertThat(service.post(STUDIES, request).expect(409).pointers()).containsExactly("/id");
        service.delete(STUDIES + "/quay").expect(204);
        service.delete(STUDIES + "/quay").expect(404);
        assertThat(service.get(STUDIES + "/quay").expect(404).detail()).contains("'quay'");
        assertThat(results(service, request).propertyNames()).containsExactly("cm");
    }

    @Test
    void aLongStudyShowsProgressAndHoldsUpNeitherTrackersNorOtherStudies() {
        String study = start(service, LONG);
        double progress = when(service, study, state -> state.get("progress").doubleValue() > 0)
                .get("progress")
                .doubleValue();

        String tracker = service.create("{\"algorithm\": \"ceot\", \"nodes\": [{\"id\": \"a\"}]}");
        service.post(tracker + "/scans", "{\"time\": 0, \"batches\": [{\"node\": \"a\", \"detections\": [[1, 2]]}]}")
                .expect(200);
        assertThat(results(service, SHORT).at("/ceot/error").doubleValue()).isPositive();

        JsonNode later = when(service, study, state -> state.get("progress").doubleValue() > progress);
        assertThat(later.get("status").stringValue()).isEqualTo("running");
        assertThat(later.get("results")).isEmpty();
        service.delete(study).expect(204);
        service.get(study).expect(404);
    }

    @Test
    void studiesWaitInABoundedLineThatCancellingMovesOn() {
        try (var small =
                Service.start("--ambit.studies.threads=1", "--ambit.studies.running=1", "--ambit.studies.waiting=1")) {
            String running = start(small, LONG);
            String abandoned = start(small, LONG);
            assertThat(small.post(STUDIES, SHORT).expect(429).headers().getFirst("Retry-After"))
                    .isNotNull();

            small.delete(abandoned).expect(204);
            String waiting = start(small, SHORT);
            when(small, running, state -> state.get("progress").doubleValue() > 0);
            assertThat(small.get(waiting).json().get("progress").doubleValue()).isZero();

            small.delete(running).expect(204);
            when(small, waiting, state -> state.get("status").stringValue().equals("done"));
        }
    }
}

package dev.ambit.api;

import static dev.ambit.api.Requests.NETWORK;
import static dev.ambit.api.Requests.ONE_SENSOR;
import static dev.ambit.api.Requests.json;
import static dev.ambit.api.Requests.metric;
import static dev.ambit.api.Requests.scan;
import static dev.ambit.api.Requests.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.http.HttpMethod;

class BadInputTest {
    private final Service service = Service.shared();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'algoritm': 'cm'                                        | /algoritm            | did you mean 'algorithm'?
            'algorithm': 'cmm'                                      | /algorithm           | did you mean 'cm'?
            'algorithm': null                                       | /algorithm           | one of ceot, ci, cm, fit, relay
            'a/b~': 1                                               | /a~1b~0              | The fields are algorithm,
            'nodes': []                                             | /nodes               | at least one sensor
            'nodes': {'id': 'a'}                                    | /nodes               | must be a list, not an object
            'nodes': ['a']                                          | /nodes/0             | must be an object
            'nodes': [{'id': 7}]                                    | /nodes/0/id          | must be a string
            'nodes': [{'id': 'a b'}]                                | /nodes/0/id          | 1 to 64
            'nodes': [{'id': 'a'}, {'id': 'a'}]                     | /nodes/1/id          | earlier node
            'nodes': [{'id': 'a', 'pos': [0, 0]}]                   | /nodes/0/pos         | did you mean 'position'?
            'nodes': [{'id': 'a', 'position': [0]}]                 | /nodes/0/position    | a point
            'nodes': [{'id': 'a', 'noise': [[1, 2], [2, 1]]}]       | /nodes/0/noise       | not positive definite
            'nodes': [{'id': 'a', 'noise': [[1, 0.5], [0, 1]]}]     | /nodes/0/noise       | must be symmetric
            'nodes': [{'id': 'a', 'noise': [1, 1, 1]}]              | /nodes/0/noise       | a diagonal of 2
            'nodes': [{'id': 'a', 'noise': [[1, 0], [0]]}]          | /nodes/0/noise/1     | a row of 2
            'nodes': [{'id': 'a', 'noise': '1'}]                    | /nodes/0/noise       | not the string '1'
            'nodes': [{'id': 'a', 'polarNoise': {'range': 1}}]      | /nodes/0/polarNoise  | frame to polar
            'nodes': [{'id': 'a', 'frame': 'geodetic'}]             | /nodes/0/frame       | origin
            'links': [['a', 'ghost']]                               | /links/0/1           | no node 'ghost'
            'links': [['a']]                                        | /links/0             | two node ids
            'links': [], 'linkRange': 5                             | /linkRange           | remove one
            'consensus': {'iterations': 1.5}                        | /consensus/iterations | whole number
            'consensus': {'iterations': 0}                          | /consensus/iterations | at least 1
            'motion': {'model': 'constant_velocity'}                | /motion/model        | did you mean 'constant-velocity'?
            'motion': {'processNoise': {'kinematics': [1, 1]}}      | /motion/processNoise/kinematics | 4 × 4
            'motion': {'processNoise': {'kinematics': 1, 'acceleration': 1}} | /motion/processNoise/acceleration | remove one
            'prior': {}                                             | /prior/kinematics/position | missing
            'prior': {'kinematics': {'position': [0, 0], 'turnRate': 1}} | /prior/kinematics/turnRate | constant-velocity
            'origin': {'longitude': 4, 'latitude': 52}              | /origin              | [longitude, latitude]
            'origin': [52, 140]                                     | /origin/1            | longitude comes first
            """)
    void aFaultyConfigurationIsRefusedByFieldAndCause(String fields, String pointer, String cause) {
        String tracker = Service.unusedPath();

        HttpReply refused = service.put(tracker, with(ONE_SENSOR, fields)).expect(400);

        assertThat(refused.pointers()).containsExactly(pointer);
        assertThat(refused.detail()).contains(pointer, cause);
        service.get(tracker).expect(404);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'node': 'a', 'detections': [[0, 0], [1, NaN]]         | /detections/1/1 | finite number, not NaN
            'node': 'a', 'detections': [[-Infinity, 0]]           | /detections/0/0 | finite number
            'node': 'a', 'detections': [[nan, 0]]                 | /detections/0/0 | 'nan'
            'node': 'a', 'detections': [[0, null]]                | /detections/0/1 | null
            'node': 'a', 'detections': [[0, 0], null]             | /detections/1   | null
            'node': 'a', 'detections': [[0, 0], [1e300, 0]]       | /detections/1/0 | within ±1e9
            'node': 'a', 'detections': [[1e999, 0]]               | /detections/0/0 | finite number
            'node': 'a', 'detections': [['1', 0]]                 | /detections/0/0 | the string '1'
            'node': 'a', 'detections': [[0, 0], [1]]              | /detections/1   | too few coordinates
            'node': 'a', 'detections': [[1, 2, 3, 4]]             | /detections/0/3 | one too many
            'node': 'a', 'detections': [1, 2]                     | /detections/0   | a point such as
            'node': 'a', 'detections': [{'x': 1, 'y': 2}]         | /detections/0   | a point such as
            'node': 'a', 'detections': [[[1, 2]]]                 | /detections/0/0 | not a list of 2
            'node': 'a', 'detections': null                       | /detections     | a list of points
            'node': 'a'                                           | /detections     | is missing
            'detections': []                                      | /node           | is missing
            'node': 'a', 'detection': []                          | /detection      | did you mean 'detections'?
            'node': 'ghost', 'detections': []                     | /node           | the nodes are a, mast, b
            'node': 'mast', 'detections': [[0, 0]]                | /node           | communication node
            'node': 'a', 'node': 'b', 'detections': []            | /node           | Duplicate
            'node': 'a', 'detections': [], 'noise': [1, -1]       | /noise          | not positive definite
            'node': 'a', 'detections': [], 'position': [0, NaN]   | /position/1     | finite number
            """)
    void aFaultyBatchIsRefusedByFieldAndCauseAndChangesNothing(String fields, String pointer, String cause) {
        String tracker = service.create(NETWORK);

        HttpReply inScan = service.post(tracker + "/scans", json("{'time': 1, 'batches': [{" + fields + "}]}"))
                .expect(400);
        HttpReply alone = service.post(tracker + "/batches", json("{'time': 1, " + fields + "}"))
                .expect(400);

        assertThat(inScan.pointers()).containsExactly("/batches/0" + pointer);
        assertThat(alone.pointers()).containsExactly(pointer);
        assertThat(List.of(inScan.detail(), alone.detail()))
                .allSatisfy(detail -> assertThat(detail).contains(cause));
        assertThat(service.post(tracker + "/scans", scan(1))
                        .expect(200)
                        .json()
                        .get("sequence")
                        .intValue())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `                                 | The body is empty
            []                                  | The body must be an object with time and batches
            {}                                  | /time: is missing
            {'time': 'noon'}                    | an instant with its zone
            {'time': '2025-06-01T12:00:00'}     | an instant with its zone
            {'time': NaN}                       | /time: must be a finite number
            {'time': 1, 'batchs': []}           | did you mean 'batches'?
            {'time': 1, 'time': 2}              | Duplicate
            {'time': 1} {'time': 2}             | Send one object in each request
            {'time': 1} x                       | not valid JSON at line 1
            {'time': 1, 'batches': [            | ends too soon
            {'time': .5}                        | expected a valid value.
            {'time': 1 // s}                    | comment.
            {'time': +1}                        | plus signs.
            {time: 1}                           | double-quote
            {'time': 1,}                        | column 12
            """)
    void aMalformedScanIsRefusedWithItsCause(String body, String cause) {
        String tracker = service.create(NETWORK);

        assertThat(service.post(tracker + "/scans", json(body)).expect(400).detail())
                .contains(cause)
                .doesNotContain("Feature", "Source:", "(code", "INF", "jackson");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            GET    | /nothing              |                     | 404 | /swagger-ui.html
            GET    | -x                    |                     | 404 | no tracker
            DELETE | -x                    |                     | 404 | no tracker
            GET    | -x/latest             |                     | 404 | no tracker
            GET    | -x/updates            | application/x-ndjson | 404 | no tracker
            GET    | -x/stream             |                     | 404 | no tracker
            GET    | %20x                  |                     | 400 | 1 to 64
            GET    | /stream               |                     | 400 | WebSocket
            GET    | /scans                |                     | 405 | Use POST
            GET    | /latest               | image/png           | 406 | application/geo+json or application/json
            GET    | ``                    | text/html           | 406 | application/json
            GET    | /latest               | application/geo+json | 406 | has no origin
            GET    | /latest               | nonsense            | 400 | not a media type
            GET    | /latest?nodes=maybe   |                     | 400 | nodes must be true or false, not 'maybe'
            GET    | /updates?after=x      |                     | 400 | after must be a whole number
            GET    | /updates?after=-1     |                     | 400 | after must be at least 0
            GET    | /updates?limit=0      |                     | 400 | limit must be at least 1
            """)
    void theFrameworksRefusalsAreProblemsToo(String method, String suffix, String accept, int status, String cause) {
        String path = service.create(ONE_SENSOR) + suffix;

        HttpReply refused =
                service.send(HttpMethod.valueOf(method), path, null, "Accept", accept == null ? "*/*" : accept);

        assertThat(refused.expect(status).detail()).contains(cause);
        assertThat(refused.json().get("status").intValue()).isEqualTo(status);
    }

    @Test
    void aFilePostedAsAScanIsPointedToRecordings() {
        HttpReply refused = service.post(service.create(ONE_SENSOR) + "/scans", "time,x,y", "Content-Type", "text/csv");

        assertThat(refused.expect(415).detail()).contains("/recordings");
    }

    @Test
    void refusalsAreCountedByReason() {
        String tracker = service.create(ONE_SENSOR);
        service.post(tracker + "/scans", scan(100));
        String late = "ambit_refusals_total{reason=\"late\"}";
        String notFound = "ambit_refusals_total{reason=\"not-found\"}";
        double lateBefore = metric(service, late);
        double notFoundBefore = metric(service, notFound);

        assertThat(service.post(tracker + "/scans", scan(90))
                        .expect(409)
                        .json()
                        .get("reason")
                        .stringValue())
                .isEqualTo("late");
        service.get("/nothing").expect(404);

        assertThat(metric(service, late)).isEqualTo(lateBefore + 1);
        assertThat(metric(service, notFound)).isEqualTo(notFoundBefore + 1);
    }
}

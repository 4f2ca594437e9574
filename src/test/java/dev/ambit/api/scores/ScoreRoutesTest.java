package dev.ambit.api.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ScoreRoutesTest {
    private static final int SCANS = 1100;
    private static final String HEADER = "time,object,x,y,orientation,length,width,class\n";

    /** Its track stays at the origin, with semi-axes 2 and 1, since its scans are empty. */
    private static final String CONFIG = """
            {"algorithm": "ceot", "nodes": [{"id": "a"}],
             "prior": {"kinematics": {"position": [0, 0], "velocity": [0, 0], "covariance": 1},
                       "extent": {"orientation": 0, "semiAxes": [2, 1], "covariance": 0.1}}}""";

    private static final Service SERVICE = Service.shared();
    private static String tracker;

    @BeforeAll
    static void feed() {
        tracker = SERVICE.create(CONFIG);
        String scans = IntStream.range(0, SCANS)
                .mapToObj(time -> "{\"time\": " + time + ", \"batches\": []}\n")
                .collect(Collectors.joining());
        SERVICE.post(tracker + "/recordings", scans, "Content-Type", "application/x-ndjson")
                .expect(200);
    }

    private static HttpReply score(String query, String truth) {
        return SERVICE.post(tracker + "/scores" + query, truth, "Content-Type", "text/csv");
    }

    private static String carAt(double x) {
        return IntStream.range(0, SCANS)
                .mapToObj(time -> time + ",c," + x + ",0,0,4,2,car\n")
                .collect(Collectors.joining("", HEADER, ""));
    }

    @Test
    void allPagesOfHistoryAreScored() {
        JsonNode scores = score("", carAt(0.5)).expect(200).json();

        assertThat(scores.get("scans").intValue()).isEqualTo(SCANS);
        assertThat(scores.at("/gospa/total").doubleValue()).isCloseTo(0.5, within(1e-9));
        assertThat(scores.get("gwd").doubleValue()).isCloseTo(0.5, within(1e-9));
        assertThat(scores.get("coverage").doubleValue()).isEqualTo(1);
        assertThat(scores.at("/objects/0/longestHeld").intValue()).isEqualTo(SCANS - 2);
    }

    @Test
    void theQuerySetsTheDistances() {
        JsonNode strict = score("", carAt(3)).expect(200).json();
        JsonNode lenient =
                score("?matchDistance=4&cutoff=10", carAt(3)).expect(200).json();

        assertThat(strict.get("coverage").doubleValue()).isZero();
        assertThat(strict.get("gwd").isNull()).isTrue();
        assertThat(strict.at("/gospa/false").doubleValue()).isCloseTo(1, within(1e-9));
        assertThat(lenient.get("coverage").doubleValue()).isEqualTo(1);
        assertThat(lenient.at("/gospa/localisation").doubleValue()).isCloseTo(3, within(1e-9));
    }

    @Test
    void aSpreadsheetsDialectIsRead() {
        String truth = """
                \uFEFFTime [ms];ID;X;Y;Yaw (deg);Length;Width;Points\r
                0;c;0,5;0;90;2;4;9\r
                1000;c;0,5;0;90;2;4;0\r
                2000;c;0,5;0;90;2;4;9\r
                3000;c;0,5;0;90;2;4;9\r
                """;

        JsonNode scores = score("", truth).expect(200).json();

        assertThat(scores.get("gwd").doubleValue()).isCloseTo(0.5, within(1e-6));
        assertThat(scores.at("/objects/0/scans").intValue()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "             |                                 | 400 | has no rows",
                "             | 0,c,east,0,0,4,2,car            | 400 | Line 2, column 'x'",
                "             | 0,c,1e300,0,0,4,2,car           | 400 | beyond",
                "             | 0,c,0,0,0,-4,2,car              | 400 | negative",
                "             | 0,,0,0,0,4,2,car                | 400 | Name the object",
                "             | 0,c,0,0,0,4,2,car/0,c,1,0,0,4,2,car | 400 | already has a row",
                "             | 5000,c,0,0,0,4,2,car            | 409 | history runs from 0 to 1099",
                "?cutoff=0    | 0,c,0,0,0,4,2,car               | 400 | cutoff must be",
                "?cutoff=NaN  | 0,c,0,0,0,4,2,car               | 400 | cutoff must be",
                "?cutof=1     | 0,c,0,0,0,4,2,car               | 400 | Did you mean cutoff",
                "?moving=yes  | 0,c,0,0,0,4,2,car               | 400 | true or false",
                "?moving=true | 0,c,0,0,0,4,2,car               | 400 | travels over 2 m",
                "?matchShare=0 | 0,c,0,0,0,4,2,car              | 400 | matchShare must be a share",
                "?classes=bus | 0,c,0,0,0,4,2,car               | 400 | no object of the classes"
            })
    void whatCannotBeScoredIsRefusedWithItsCause(String query, String rows, int status, String cause) {
        HttpReply reply = score(query == null ? "" : query, HEADER + (rows == null ? "" : rows.replace('/', '\n')));

        assertThat(reply.expect(status).detail()).contains(cause);
    }

    @Test
    void aMissingColumnAMissingTrackerAndAnEmptyHistoryAreRefused() {
        assertThat(score("", "time,object,x,y,orientation,length\n0,c,0,0,0,4\n")
                        .expect(400)
                        .detail())
                .contains("width");
        SERVICE.post(Service.unusedPath() + "/scores", carAt(0)).expect(404);
        assertThat(SERVICE.post(SERVICE.create(CONFIG) + "/scores", carAt(0))
                        .expect(409)
                        .detail())
                .contains("no updates");
    }
}

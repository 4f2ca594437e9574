package dev.ambit.api.recordings;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.testing.HttpReply;
import dev.ambit.testing.Service;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringReader;
import java.net.Socket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

@ExtendWith(Service.class)
class RecordingRoutesTest {
    private static final String ONE_SENSOR = "{\"algorithm\": \"ceot\", \"nodes\": [{\"id\": \"a\"}]}";

    private final Service service;

    RecordingRoutesTest(Service service) {
        this.service = service;
    }

    @Test
    void aFileGivesTheUpdatesOfItsScansHoweverItWasSaved() throws IOException {
        String config = Files.readString(ExamplesTest.CONFIG);
        String scans = Files.readString(ExamplesTest.NDJSON);
        String csv = Files.readString(ExamplesTest.CSV);
        String reference = service.create(config);
        List<JsonNode> expected = scans.lines()
                .map(scan -> withoutTracker(
                        service.post(reference + "/scans", scan).expect(200).json()))
                .toList();
        String bySensor = csv.lines()
                .skip(1)
                .sorted(Comparator.comparing(row -> row.split(",", -1)[1]))
                .collect(joining("\r\n", "Harbour radars\r\n\r\nT,Sensor,X (m),Y (m)\r\n", ""));
        for (byte[] file : List.of(
                csv.getBytes(UTF_8),
                gzip(csv),
                scans.getBytes(UTF_16),
                gzip(scans),
                bySensor.replace(',', ';').replace('.', ',').getBytes(UTF_16))) {
            assertThat(upload(service.create(config), file).expect(200).lines())
                    .map(RecordingRoutesTest::withoutTracker)
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"application/x-www-form-urlencoded", "application/octet-stream", "text/plain;charset=ISO-8859-1"
            })
    void theMediaTypeNeedNotBeRight(String type) {
        HttpReply reply = service.post(service.create(ONE_SENSOR) + "/recordings", rows(0, 3), "Content-Type", type);
        assertThat(reply.expect(200).lines()).hasSize(3);
    }

    @Test
    void aFormIsRefusedWithTheCure() {
        HttpReply reply = service.post(
                service.create(ONE_SENSOR) + "/recordings", "", "Content-Type", "multipart/form-data;boundary=x");
        assertThat(reply.expect(415).detail()).contains("--data-binary");
    }

    @Test
    void theSameFileAgainIsAnsweredAsBeforeAndALongerOneAddsItsRest() {
        String tracker = service.create(ONE_SENSOR);
        String first = upload(tracker, rows(0, 150)).expect(200).text();
        assertThat(upload(tracker, rows(0, 150)).expect(200).text()).isEqualTo(first);
        assertThat(upload(tracker, rows(0, 200)).expect(200).text()).startsWith(first);
        assertThat(sequence(tracker)).isEqualTo(200);
    }

    @Test
    void aFileMaySpanMoreThanTheLargestGap() {
        String tracker = service.create(ONE_SENSOR.replace("]}", "], \"timing\": {\"maxGap\": 1}}"));
        upload(tracker, rows(0, 2)).expect(200);
        assertThat(upload(tracker, rows(2, 200)).expect(200).lines()).hasSize(198);
    }

    @Test
    void aFaultAnywhereAppliesNothing() {
        String tracker = service.create(ONE_SENSOR);
        upload(tracker, rows(0, 100)).expect(200);
        String longer = rows(0, 200);
        assertThat(upload(tracker, longer + "200,n/a,0").expect(400).detail())
                .startsWith("Line 202, column 'x': 'n/a'");
        assertThat(upload(tracker, longer + "9000,0,0").expect(409).detail())
                .startsWith("Line 202: time 9000 follows time 199 of line 201");
        assertThat(upload(tracker, longer + "98.5,0,0\n99,0,0").expect(409).detail())
                .startsWith("Line 101: Node 'a' has already sent a different batch for time 99");
        assertThat(upload(tracker, longer + "50.5,0,0").expect(409).detail())
                .startsWith("Line 202: Time 50.5 is 48.5 s late");
        assertThat(upload(tracker, rows(0, 100) + "9000,0,0").expect(409).detail())
                .startsWith("Line 102: Time 9000 is 8901 s ahead");
        assertThat(upload(tracker, "time,x,y\n").expect(400).detail()).contains("no scans");
        upload(tracker, "").expect(400);
        assertThat(sequence(tracker)).isEqualTo(100);
    }

    @Test
    void aScanOfTooMuchWorkLateInTheFileAppliesNothing() {
        String nodes = IntStream.range(0, 100)
                .mapToObj(i -> "{\"id\": \"n" + i + "\"}")
                .collect(joining(","));
        String tracker = service.create("{\"algorithm\": \"relay\", \"nodes\": [" + nodes + "]}");
        HttpReply reply = service.post(tracker + "/recordings?node=n0", rows(0, 100) + "100,1,1\n".repeat(250_000));
        assertThat(reply.expect(413).detail()).startsWith("Line 102: ").contains("ambit.limits.work");
        assertThat(sequence(tracker)).isZero();
    }

    @Test
    void ofTwoFilesThatClashOneIsAppliedWhole() {
        String tracker = service.create(ONE_SENSOR);
        var other = CompletableFuture.supplyAsync(() -> upload(tracker, rows(0, 300) + "250,7,7"));
        List<HttpReply> replies = List.of(upload(tracker, rows(0, 300)), other.join());
        assertThat(replies).map(HttpReply::status).containsExactlyInAnyOrder(200, 409);
        assertThat(replies).noneMatch(reply -> reply.text().contains("stay applied"));
    }

    @Test
    void aClientThatLeavesDoesNotStopItsFileHalfWay() throws IOException {
        String tracker = service.create(ONE_SENSOR);
        String file = rows(0, 5000);
        try (var socket = new Socket(service.uri().getHost(), service.uri().getPort())) {
            String request = "POST " + tracker + "/recordings HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                    + file.length() + "\r\n\r\n" + file;
            socket.getOutputStream().write(request.getBytes(UTF_8));
            await().pollInterval(Duration.ofMillis(2))
                    .atMost(Duration.ofMinutes(1))
                    .until(() -> sequence(tracker) > 0);
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> sequence(tracker) == 5000);
    }

    @Test
    void theReplyAsCsvHasTheSameNumbersAndKeepsTheIdAsText() throws IOException {
        String tracker = "/api/v1/trackers/-A1";
        service.put(tracker, ONE_SENSOR.replace("ceot", "ci").replace("]}", "], \"origin\": [4, 52]}"))
                .expect(201);
        String file = "time,x,y\n1700000000.5,,\n1700000001,1,2\n1700000001,4,3\n1700000001,2,5\n";
        JsonNode track = upload(tracker, file).expect(200).lines().get(1).at("/tracks/0");
        String csv = service.post(tracker + "/recordings", file, "Accept", "text/csv")
                .expect(200)
                .text();
        assertThat(service.get(tracker + "/updates", "Accept", "text/csv").text())
                .isEqualTo(csv);
        List<CSVRecord> rows = CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new StringReader(csv))
                .getRecords();
        assertThat(rows).hasSize(2).allMatch(CSVRecord::isConsistent);
        assertThat(rows.get(0).toList()).startsWith("'-A1", "1", "1700000000.5", "false", "", "");
        assertThat(List.of("y", "semi_axis_2", "cov_x_y", "cov_vy_vy", "cov_semi_axis_1_semi_axis_1"))
                .map(column -> Double.parseDouble(rows.get(1).get(column)))
                .containsExactly(
                        track.at("/kinematics/position/1").doubleValue(),
                        track.at("/extent/semiAxes/1").doubleValue(),
                        track.at("/kinematics/covariance/0/1").doubleValue(),
                        track.at("/kinematics/covariance/3/3").doubleValue(),
                        track.at("/extent/covariance/1/1").doubleValue());
        assertThat(Double.parseDouble(rows.get(1).get("latitude"))).isBetween(52.0, 52.001);
    }

    @Test
    void anUnknownTrackerOrReplyFormatIsRefused() {
        upload(Service.unusedPath(), rows(0, 1)).expect(404);
        String tracker = service.create(ONE_SENSOR);
        service.post(tracker + "/recordings", rows(0, 1), "Accept", "image/png").expect(406);
        assertThat(sequence(tracker)).isZero();
    }

    private HttpReply upload(String tracker, Object file) {
        return service.post(tracker + "/recordings", file, "Content-Type", "text/csv");
    }

    private long sequence(String tracker) {
        HttpReply latest = service.get(tracker + "/latest");
        return latest.status() == 204 ? 0 : latest.json().get("sequence").longValue();
    }

    /** One detection a second. */
    private static String rows(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(t -> t + "," + t + "," + t % 3 + "\n")
                .collect(joining("", "time,x,y\n", ""));
    }

    private static JsonNode withoutTracker(JsonNode update) {
        return update.asObject().without("tracker");
    }

    private static byte[] gzip(String text) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(text.getBytes(UTF_8));
        }
        return packed.toByteArray();
    }
}

package dev.ambit.api;

import static dev.ambit.api.Requests.NETWORK;
import static dev.ambit.api.Requests.ONE_SENSOR;
import static dev.ambit.api.Requests.batch;
import static dev.ambit.api.Requests.config;
import static dev.ambit.api.Requests.gzip;
import static dev.ambit.api.Requests.json;
import static dev.ambit.api.Requests.scan;
import static dev.ambit.api.Requests.tree;
import static dev.ambit.api.Requests.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.ambit.evaluation.Scenarios;
import dev.ambit.evaluation.Simulation;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Report;
import dev.ambit.model.Timing;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.ReferenceCase;
import dev.ambit.testing.Service;
import java.nio.charset.Charset;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ScanRoutesTest {
    private final Service service = Service.shared();

    @Test
    void aRepeatedScanIsAnsweredAsTheFirstTimeAndOtherContentIsRefused() {
        String tracker = service.create(ONE_SENSOR);
        JsonNode first = service.post(tracker + "/scans", scan(0)).json();
        service.post(tracker + "/scans", scan(60)).expect(200);

        assertThat(service.post(tracker + "/scans", scan(0)).expect(200).json()).isEqualTo(first);
        assertThat(service.post(tracker + "/scans", scan(0, 5)).expect(409).detail())
                .contains("different batch");
    }

    @Test
    void aLateScanRevisesTheNewestUpdate() {
        String tracker = service.create(ONE_SENSOR);
        service.post(tracker + "/scans", scan(1));
        assertThat(service.post(tracker + "/scans", scan(1.1)).json().has("revised"))
                .isFalse();

        JsonNode update = service.post(tracker + "/scans", scan(1.079)).json();

        assertThat(update.get("revised").booleanValue()).isTrue();
        assertThat(update.get("time").doubleValue()).isEqualTo(1.1);
    }

    @Test
    void aScanWithoutDetectionsIsAPrediction() {
        String tracker = service.create(ONE_SENSOR);
        assertThat(service.post(tracker + "/scans", json("{'time': 0}")).json().get("tracks"))
                .isEmpty();
        assertThat(service.post(tracker + "/scans", scan(1))
                        .json()
                        .at("/tracks/0/status")
                        .stringValue())
                .isEqualTo("confirmed");

        JsonNode track = service.post(tracker + "/scans", json("{'time': 3, 'batches': []}"))
                .json()
                .at("/tracks/0");

        assertThat(track.get("status").stringValue()).isEqualTo("coasting");
        assertThat(track.get("age").doubleValue()).isEqualTo(2);
        assertThat(track.get("points").intValue()).isZero();
    }

    @Test
    void anInstantIsItsUnixTime() {
        HttpReply reply =
                service.post(service.create(ONE_SENSOR) + "/scans", json("{'time': '2023-11-15T00:13:20.1+02:00'}"));

        assertThat(reply.expect(200).text()).contains("\"time\":1700000000.1,");
    }

    @Test
    void aBatchsOwnPoseReplacesTheNodesAndAThirdCoordinateIsIgnored() {
        String tracker =
                service.create(with(ONE_SENSOR, "'nodes': [{'id': 'a', 'frame': 'sensor', 'position': [5, 5]}]"));

        JsonNode update =
                service.post(tracker + "/scans", json("""
                {'time': 0, 'batches': [{'node': 'a', 'position': [100, 0, 3], 'heading': 1.5707963267948966,
                                         'noise': 0.01, 'detections': [[10, 0, 1.5]]}]}""")).expect(200).json();

        ReferenceCase.assertMatches(update.at("/tracks/0/kinematics/position"), tree("[100, 10]"), "position");
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/x-www-form-urlencoded", "text/plain", "application/json; charset=utf-8"})
    void jsonIsReadUnderTheTypesThatClientsSendByDefault(String type) {
        String tracker = Service.unusedPath();

        service.put(tracker, ONE_SENSOR, "Content-Type", type).expect(201);
        service.post(tracker + "/scans", scan(0), "Content-Type", type).expect(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void jsonIsReadAsWindowsSavesIt(String encoding) {
        service.put(Service.unusedPath(), ("\uFEFF" + ONE_SENSOR + "\r\n").getBytes(Charset.forName(encoding)))
                .expect(201);
    }

    @Test
    void aScanOfAHundredThousandDetectionsIsTakenGzippedOrNot() {
        String scan = scan(0, 100_000);

        JsonNode plain = service.post(service.create(ONE_SENSOR) + "/scans", scan)
                .expect(200)
                .json();
        JsonNode packed = service.post(service.create(ONE_SENSOR) + "/scans", gzip(scan), "Content-Encoding", "gzip")
                .expect(200)
                .json();

        assertThat(plain.at("/tracks/0/points").intValue()).isEqualTo(100_000);
        assertThat(packed.get("tracks")).isEqualTo(plain.get("tracks"));
    }

    @Test
    void aScanClosesWithItsLastSensorOrAfterMaxWait() {
        String patient = service.create(with(NETWORK, "'timing': {'maxWait': 600}"));
        String hasty = service.create(with(NETWORK, "'timing': {'maxWait': 0.05}"));

        service.post(patient + "/batches", batch(1, "a")).expect(202);
        service.post(hasty + "/batches", batch(1, "a")).expect(202);

        await().until(() -> service.get(hasty + "/latest").status() == 200);
        service.get(patient + "/latest").expect(204);
        service.post(patient + "/batches", batch(1, "b")).expect(202);
        assertThat(service.get(patient + "/latest")
                        .json()
                        .at("/tracks/0/points")
                        .intValue())
                .isEqualTo(8);
    }

    @Test
    void theStatusShowsASilentSensorAndAWrongClock() {
        String tracker = service.create(NETWORK);
        for (double time : new double[] {100, 100.5, 101}) {
            service.post(tracker + "/scans", scan(time)).expect(200);
        }
        service.post(tracker + "/batches", batch(1, "b")).expect(409);
        service.post(tracker + "/batches", batch(1e8, "b")).expect(409);

        JsonNode nodes = service.get(tracker).json().at("/status/nodes");

        assertThat(nodes.get(0).asObject().remove("silentFor").doubleValue()).isBetween(0.0, 60.0);
        assertThat(nodes.get(0))
                .isEqualTo(tree("{'id': 'a', 'batches': 3, 'lastTime': 101.0, 'rate': 2.0, 'refusals': {}}"));
        assertThat(nodes.get(2))
                .isEqualTo(tree("{'id': 'b', 'batches': 0, 'rate': 0.0, 'refusals': {'late': 1, 'ahead': 1}}"));
    }

    @Test
    void sixSensorsThatPostSideBySideEndOnTheEstimateOfWholeScans() throws Exception {
        var simulation = new Simulation(Scenarios.s2(), 1, 0);
        byte[] config = config(simulation.config(Algorithm.CM).toBuilder()
                .timing(new Timing(0.005, 1e4, 1e4))
                .build());
        List<Report> scans = simulation.reports();
        String whole = service.create(config);
        String parts = service.create(config);
        scans.forEach(scan -> service.post(whole + "/scans", scan(scan)).expect(200));

        List<Callable<Void>> sensors = IntStream.range(0, 6)
                .mapToObj(sensor -> (Callable<Void>) () -> postWithJitter(parts, scans, sensor))
                .toList();
        ExecutorService clients = Executors.newFixedThreadPool(sensors.size());
        try {
            for (Future<Void> client : clients.invokeAll(sensors)) {
                client.get();
            }
        } finally {
            clients.shutdown();
        }

        await().until(() -> service.get(parts).json().at("/status/openScans").intValue() == 0);
        assertThat(service.get(parts + "/updates").json().findValues("revised")).isNotEmpty();
        JsonNode expected = service.get(whole + "/latest?nodes=true").json().at("/tracks/0");
        assertThat(service.get(parts + "/latest?nodes=true").json().at("/tracks/0"))
                .isEqualTo(expected);
    }

    private Void postWithJitter(String tracker, List<Report> scans, int sensor) {
        var jitter = new SplittableRandom(sensor);
        for (Report scan : scans) {
            LockSupport.parkNanos(jitter.nextLong(TimeUnit.MILLISECONDS.toNanos(20)));
            service.post(tracker + "/batches", batch(scan.time(), scan.batches().get(sensor)))
                    .expect(202);
        }
        return null;
    }
}

package dev.ambit.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.formats.json.ConfigWriter;
import dev.ambit.formats.json.Json;
import dev.ambit.model.Algorithm;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.AmbitProcess;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** Trackers of one ship each, with six sensors, that are fed scans at a fixed step of time. */
final class Fleet {
    private final String name;
    private final byte[] detections;
    private final int[] scans;
    private final double rate;

    Fleet(AmbitProcess service, String name, int size, int detectionsInScan, double scansASecond) {
        rate = scansASecond;
        this.name = name;
        Workload load = Workload.of(Algorithm.CEOT, 6, 6, detectionsInScan / 6);
        detections = Payload.restOfScan(load.report(0).batches());
        scans = new int[size];
        IntStream.range(0, size).parallel().forEach(tracker -> create(service, id(tracker), load.config()));
    }

    static void create(AmbitProcess service, String id, TrackerConfig config) {
        String json = new String(Json.write(out -> ConfigWriter.write(out, config)), StandardCharsets.UTF_8);
        var reply = service.send("PUT", "/api/v1/trackers/" + id, json);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(201);
    }

    int size() {
        return scans.length;
    }

    String id(int tracker) {
        return name + tracker;
    }

    byte[] detections() {
        return detections;
    }

    /** Posts a tracker's next scan to one of its routes. */
    CompletableFuture<Void> post(Loopback.Connection connection, int tracker, Route route) {
        int scan = route == Route.SCANS ? scans[tracker]++ : scans[tracker];
        return connection.post("/api/v1/trackers/" + id(tracker) + route.path, Payload.start(scan / rate), detections);
    }

    enum Route {
        SCANS("/scans"),
        PARSE_ONLY("/parse-only");

        private final String path;

        Route(String path) {
            this.path = path;
        }
    }
}

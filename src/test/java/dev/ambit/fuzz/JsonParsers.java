package dev.ambit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.api.Parameters;
import dev.ambit.api.studies.StudyReader;
import dev.ambit.formats.json.ConfigReader;
import dev.ambit.formats.json.ConfigWriter;
import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.formats.json.ScanReader;
import dev.ambit.model.Refusal;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.runtime.Limits;
import dev.ambit.runtime.WorkEstimate;
import dev.ambit.storage.Samples;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.trajectory.TrajectoryCursor;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.List;

/** The JSON bodies and the parameters of requests, each read and then checked as its route does. */
final class JsonParsers {
    /** A sensor of each frame and type. */
    static final String SITE = """
            {'algorithm': 'fit', 'objects': 'many', 'kinds': 'road', 'origin': [4.4, 51.9], 'minSpeed': 0.5,
             'timing': {'maxWait': 0.5, 'lateWindow': 2, 'maxGap': 1e9},
             'area': [[-90, -90], [90, -90], [0, 90]], 'masks': [[[0, 0], [1, 0], [0, 1]]],
             'zones': [{'id': 'z', 'polygon': [[0, 0], [9, 0], [0, 9]]}], 'lines': [{'id': 'l', 'from': [3, -9], 'to': [3, 9]}],
             'nodes': [{'id': 'a', 'noise': [[2, 0.5], [0.5, 1]], 'fieldOfView': {'range': 500, 'width': 3}},
                       {'id': 'p', 'frame': 'polar', 'position': [0, 9], 'polarNoise': {'range': 4, 'bearing': 1e-5}},
                       {'id': 'g', 'frame': 'geodetic'},
                       {'id': 'lidar', 'type': 'lidar', 'position': [0, 0, 5], 'pitch': 0.1, 'ground': 'auto', 'align': true},
                       {'id': 'radar', 'type': 'radar', 'frame': 'polar', 'position': [9, 0], 'fields': ['range', 'bearing', 'doppler'],
                        'doppler': {'noise': 0.1, 'relativeTo': 'ground', 'limit': 20}, 'background': 'none', 'timeOffset': 0.01}]}""";

    static final String SCAN = """
            {'time': '2025-06-01T12:00:00Z', 'batches': [{'node': 'a', 'detections': [[1, 2], [3e1, -4.5]], 'noise': 2}, \
            {'node': 'p', 'detections': [[10, 0.5]], 'position': [1, 1], 'heading': 0.3}, \
            {'node': 'lidar', 'fields': ['x', 'y', 'z', 'skip'], 'detections': [[1, 2, 3, 4]], 'velocity': [1, 0]}]}""";

    private static final String NETWORK = """
            {'algorithm': 'cm', 'shape': 'rectangle', 'links': [['a', 'b']], 'consensus': {'iterations': 3},
             'nodes': [{'id': 'a', 'noise': [200, 8]}, {'id': 'b'}], 'motion': {'processNoise': {'extent': 0.01}},
             'start': {'semiAxes': [4, 1], 'maxSpeed': 30}, 'minSemiAxis': 0.1}""";

    private static final String STUDY =
            "{'id': 's', 'algorithms': ['ceot', 'cm'], 'rate': 5, 'runs': 2, 'linkLoss': 0.1, 'scenario': %s}";

    private static final WorkEstimate LIMITS =
            new WorkEstimate(new Limits(1, 2000, 1000, 1, 100_000, 10_000, 1, 1, 1, 1, null, null, Duration.ZERO));
    private static final Setup SETUP = Setup.of(Parser.config(SITE));

    private JsonParsers() {}

    static List<Parser> all() {
        int most = Parser.LIMITS.detections();
        String course = "{'config': " + NETWORK
                + ", 'semiAxes': [4, 1], 'path': {'legs': [{'scans': 9, 'speed': 5, 'turn': 1}]}}";
        return List.of(
                new Parser(
                        "config",
                        JsonParsers::config,
                        () -> List.of(
                                Parser.json(SITE),
                                Parser.json(NETWORK),
                                written(Parser.config(SITE)),
                                written(Parser.config(NETWORK)),
                                written(Samples.configs().get("full")),
                                withOwnKinds())),
                new Parser(
                        "scan",
                        bytes -> SETUP.check(ScanReader.scan(new ByteArrayInputStream(bytes), most, size -> {})),
                        () -> List.of(Parser.json(SCAN))),
                new Parser(
                        "scan",
                        bytes -> SETUP.check(ScanReader.batch(new ByteArrayInputStream(bytes), most, size -> {})),
                        () -> List.of(
                                Parser.json("{'time': 1.5, 'node': 'radar', 'detections': [[10, 0.1, -3]], 'roll': 0}"),
                                Parser.json("{'time': 2, 'node': 'g', 'detections': [[4.4, 51.9]]}"))),
                new Parser(
                        "study",
                        bytes -> StudyReader.read(JsonValue.parse(new ByteArrayInputStream(bytes))),
                        () -> List.of(Parser.json(STUDY.formatted("'s2'")), Parser.json(STUDY.formatted(course)))),
                new Parser(
                        "query",
                        bytes -> Parameters.time("from", new String(bytes, UTF_8)),
                        () -> List.of(Parser.json("1.5e3"), Parser.json("2025-06-01T12:00:00.5 02:00"))),
                new Parser(
                        "query",
                        bytes -> TrajectoryCursor.parse(new String(bytes, UTF_8)),
                        () -> List.of(Parser.json("12-3-0"))));
    }

    /** One that is accepted must also come back whole from both forms in which it is written. */
    private static void config(byte[] bytes) {
        TrackerConfig config = read(bytes);
        LIMITS.check(config);
        TrackerState state = Tracker.create(config);
        try {
            for (TrackerConfig again : List.of(
                    read(written(config)),
                    Decoder.read(StateCodec.toBytes(state), StateCodec::read).config())) {
                if (!again.equals(config)) {
                    throw new AssertionError("Written and read, " + config + " became " + again);
                }
            }
        } catch (Refusal refusal) {
            throw new AssertionError("A configuration was refused as it had been written", refusal);
        }
    }

    private static TrackerConfig read(byte[] bytes) {
        return ConfigReader.read(JsonValue.parse(new ByteArrayInputStream(bytes)));
    }

    private static byte[] written(TrackerConfig config) {
        return Json.write(out -> ConfigWriter.write(out, config));
    }

    private static byte[] withOwnKinds() {
        TrackerConfig site = Parser.config(SITE);
        return written(site.toBuilder()
                .kinds(new Kinds.Listed(site.kinds().list().subList(0, 2)))
                .build());
    }
}

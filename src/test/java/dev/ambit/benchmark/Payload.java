package dev.ambit.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * JSON bodies in two parts, so that one set of detections can be posted for many times. Coordinates have millimetres.
 */
final class Payload {
    private Payload() {}

    static byte[] start(double time) {
        return ("{\"time\":" + time + ",").getBytes(UTF_8);
    }

    static byte[] restOfScan(List<Batch> batches) {
        return batches.stream()
                .map(batch -> "{" + fields(batch) + "}")
                .collect(Collectors.joining(",", "\"batches\":[", "]}"))
                .getBytes(UTF_8);
    }

    static byte[] restOfBatch(Batch batch) {
        return (fields(batch) + "}").getBytes(UTF_8);
    }

    private static String fields(Batch batch) {
        Points points = batch.detections();
        return IntStream.range(0, points.size())
                .mapToObj(i ->
                        "[" + Math.round(points.x(i) * 1e3) / 1e3 + "," + Math.round(points.y(i) * 1e3) / 1e3 + "]")
                .collect(Collectors.joining(",", "\"node\":\"" + batch.node() + "\",\"detections\":[", "]"));
    }
}

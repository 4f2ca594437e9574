package dev.ambit.page;

import dev.ambit.testing.Service;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small trackers and scans for the browser tests. */
final class PageScenes {
    /** Three nodes in a row. The first link passes through the middle of the fitted chart. */
    static final String CHAIN = """
            {"algorithm": "ci", "linkRange": 160, "nodes": [
              {"id": "west", "position": [-100, 0]},
              {"id": "mast", "position": [50, 0], "role": "communication"},
              {"id": "east", "position": [100, 0]}]}""";

    static final String ONE_SENSOR = """
            {"algorithm": "ceot", "nodes": [{"id": "radar"}]}""";

    static final String ROAD = """
            {"algorithm": "fit", "objects": "many", "kinds": "road", "nodes": [{"id": "sensor", "noise": 0.01}]}""";

    private PageScenes() {}

    /** Points all over a car that heads along x. */
    static String car(double x, double y) {
        return IntStream.range(0, 24)
                .mapToObj(i -> "[%s, %s]".formatted(x - 2.1 + 0.6 * (i % 8), y - 0.7 + 0.7 * (i % 3)))
                .collect(Collectors.joining(","));
    }

    /** The corners of a box of 4 m by 2 m. */
    static String corners(double x, double y) {
        return "[%s, %s], [%s, %s], [%s, %s], [%s, %s]"
                .formatted(x - 2, y - 1, x + 2, y - 1, x + 2, y + 1, x - 2, y + 1);
    }

    static String scan(double time, String node, String detections) {
        return """
                {"time": %s, "batches": [{"node": "%s", "detections": [%s]}]}""".formatted(time, node, detections);
    }

    /** Posts a scan for each of these seconds, of a box that moves east at 1 m/s. */
    static void sail(Service service, String tracker, int from, int to) {
        for (int time = from; time <= to; time++) {
            service.post(tracker + "/scans", scan(time, "radar", corners(time, 0)))
                    .expect(200);
        }
    }

    /** The same box from second 1 on, as a recording. */
    static String csv(int scans) {
        return IntStream.range(0, 4 * scans)
                .mapToObj(row -> {
                    int time = 1 + row / 4;
                    return time + "," + (time + (row % 2 == 0 ? -2 : 2)) + "," + (row % 4 < 2 ? -1 : 1);
                })
                .collect(Collectors.joining("\n", "time,x,y\n", "\n"));
    }
}

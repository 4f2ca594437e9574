package dev.ambit.api.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.AmbitProcess;
import java.io.IOException;
import java.io.Writer;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Drecording.scans=N} sets the length. Held in memory to be sorted, even the default would not fit. */
class LongRecordingIT {
    private static final int SCANS = Integer.getInteger("recording.scans", 1200);
    private static final int POINTS = 1000;

    @Test
    void aFileWhoseScansAreAllInterleavedIsTrackedInASmallHeap(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("long.csv");
        var random = new Random(1);
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("time,x,y\n");
            for (long row = 0; row < (long) SCANS * POINTS; row++) {
                out.write((SCANS - row % SCANS) + "," + random.nextInt(40) + "," + random.nextInt(10) + "\n");
            }
        }
        try (var ambit = AmbitProcess.start(folder, "-Xmx96m", "-XX:+ExitOnOutOfMemoryError")) {
            String tracker = "/api/v1/trackers/long";
            ambit.send("PUT", tracker, "{\"algorithm\": \"ceot\", \"nodes\": [{\"id\": \"lidar\"}]}");

            HttpResponse<String> reply = AmbitProcess.send(ambit.request("POST", tracker + "/recordings", "")
                    .POST(BodyPublishers.ofFile(file))
                    .timeout(Duration.ofMinutes(10))
                    .build());

            assertThat(reply.statusCode()).as(reply::body).isEqualTo(200);
            assertThat(reply.body().lines()).hasSize(SCANS).allMatch(line -> line.contains("\"points\":" + POINTS));
        }
    }
}

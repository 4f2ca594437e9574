package dev.ambit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.AmbitProcess;
import dev.ambit.testing.LidarMcap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, on a recording several times the size of its heap. {@code -Dbag.frames=1400} makes it 2 GB. */
class LongBagIT {
    private static final int FRAMES = Integer.getInteger("bag.frames", 200);

    @Test
    void memoryDoesNotGrowWithTheFile(@TempDir Path folder) throws IOException, InterruptedException {
        Path bag = folder.resolve("long.mcap");
        // Most rays have no return, which keeps the tracking short.
        float[] points = new float[3 * 120_000];
        Arrays.fill(points, Float.NaN);
        for (int i = 0; i < 300; i++) {
            points[i] = 5 + i % 7;
        }
        try (var file = new LidarMcap(bag, 0, 0, 0, 2, 0, 0, 0, 1)) {
            for (int frame = 0; frame < FRAMES; frame++) {
                file.frame(frame / 10.0, points);
            }
        }
        Path log = folder.resolve("log");
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xmx96m"));
        command.addAll(AmbitProcess.program());
        command.addAll(List.of(
                "track", bag.toString(), "-o", folder.resolve("tracks.csv").toString()));
        Process track = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(track.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            track.destroyForcibly();
        }
        assertThat(Files.readString(log)).contains(String.format(Locale.ROOT, "in %,d scans", FRAMES));
        assertThat(track.exitValue()).isZero();
    }
}

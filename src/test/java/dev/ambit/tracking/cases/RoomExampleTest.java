package dev.ambit.tracking.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The room in {@code examples/} is a draw of {@link Room#withLaser}. {@code -Dexamples.write=true} writes it anew. */
class RoomExampleTest {
    private static final Path RECORDING = Path.of("examples/room.csv.gz");
    private static final Path TRUTH = Path.of("examples/room-truth.csv");
    private static final CaseDraw DRAW = TroubleCase.ROOM_LASER.draw(5);

    @BeforeAll
    static void write() throws IOException {
        if (Boolean.getBoolean("examples.write")) {
            try (var out = new GZIPOutputStream(Files.newOutputStream(RECORDING))) {
                out.write((String.join("\n", points()) + "\n").getBytes(UTF_8));
            }
            Files.write(TRUTH, DRAW.truthTable());
        }
    }

    @Test
    void theFilesAreWhatTheSimulatorGives() throws IOException {
        try (var in = new GZIPInputStream(Files.newInputStream(RECORDING))) {
            assertThat(new String(in.readAllBytes(), UTF_8).lines().toList()).isEqualTo(points());
        }
        assertThat(Files.readAllLines(TRUTH)).isEqualTo(DRAW.truthTable());
    }

    private static List<String> points() {
        List<String> lines = new ArrayList<>(List.of("time,x,y"));
        for (Report report : DRAW.reports()) {
            Batch batch = report.batches().get(0);
            for (List<Double> point : CaseDraw.rows(batch)) {
                lines.add(String.format(Locale.ROOT, "%.1f,%.2f,%.2f", report.time(), point.get(0), point.get(1)));
            }
        }
        return lines;
    }
}

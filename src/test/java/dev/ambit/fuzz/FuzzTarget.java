package dev.ambit.fuzz;

import dev.ambit.model.Refusal;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** What Jazzer calls. An input's first byte picks the parser, which must give a result or a refusal, and soon. */
public final class FuzzTarget {
    /** Of the processor, since the clock also counts a busy machine. Most goes on instrumenting classes as they load. */
    private static final Duration LONGEST = Duration.ofSeconds(10);

    /** A long run's time is the processor's too. Jazzer stops when it finds this file. */
    static final Path STOP = Path.of("stop");

    private static final Duration RUN = Duration.ofSeconds(Integer.getInteger("fuzz.seconds", Integer.MAX_VALUE));
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final List<Parser> PARSERS = chosen();

    private FuzzTarget() {}

    /** The parsers of the format that {@code -Dfuzz} names, or all. */
    static List<Parser> chosen() {
        String format = System.getProperty("fuzz", "");
        return Parser.all().stream()
                .filter(parser -> format.isEmpty() || parser.format().equals(format))
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        long start = THREADS.getCurrentThreadCpuTime();
        if (start > RUN.toNanos()) {
            Files.writeString(STOP, "The time is up.");
        }
        try {
            PARSERS.get(Byte.toUnsignedInt(input[0]) % PARSERS.size())
                    .reading()
                    .read(Arrays.copyOfRange(input, 1, input.length));
        } catch (Refusal refusal) {
            if (refusal.detail().isBlank() || refusal.detail().length() > 4000) {
                throw new AssertionError("A refusal that nobody can read", refusal);
            }
        }
        if (THREADS.getCurrentThreadCpuTime() - start > LONGEST.toNanos()) {
            throw new AssertionError("An input took more than " + LONGEST);
        }
    }
}

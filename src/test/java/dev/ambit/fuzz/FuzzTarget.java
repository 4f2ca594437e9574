package dev.ambit.fuzz;

import dev.ambit.model.Refusal;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/** What Jazzer calls. An input's first byte picks the parser, which must give a result or a refusal, and soon. */
public final class FuzzTarget {
    /** Of the processor, since the clock also counts a busy machine. Most goes on instrumenting classes as they load. */
    private static final Duration LONGEST = Duration.ofSeconds(10);

    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final List<Parser> PARSERS = chosen();

    private FuzzTarget() {}

    /** The family that {@code -Dfuzz} names, or all. */
    static List<Parser> chosen() {
        String family = System.getProperty("fuzz", "");
        return Parser.all().stream()
                .filter(parser -> family.isEmpty() || parser.family().equals(family))
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length == 0) {
            return;
        }
        long start = THREADS.getCurrentThreadCpuTime();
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

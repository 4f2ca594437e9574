package dev.ambit.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs Jazzer over the parsers, in a process with a small heap. By default it makes a fixed number of runs from a fixed
 * seed. {@code -Dfuzz=table -Dfuzz.seconds=300} gives one format that much of the processor, from a new seed.
 */
class FuzzTest {
    private static final int RUNS = 3000;

    /** Jazzer reads every class that it can reach before it starts, so it gets only those that the parsers need. */
    private static final Pattern LIBRARIES = Pattern.compile(
            "jazzer|tools.jackson|jackson-annotations|hipparchus|jts|jgrapht|Geographic|commons-|zstd|lz4|lzf|sqlite|slf4j-api");

    private static final String MODULES =
            "java.instrument,java.management,java.naming,java.sql,jdk.attach,jdk.unsupported";

    @Test
    void theSeedsAreValid() throws IOException {
        assertThat(FuzzTarget.chosen())
                .as("the parsers of the format that -Dfuzz names")
                .isNotEmpty();
        for (Parser parser : FuzzTarget.chosen()) {
            assertThat(parser.seeds().get()).isNotEmpty();
            for (byte[] seed : parser.seeds().get()) {
                parser.reading().read(seed);
            }
        }
    }

    @Test
    void everyInputGivesAResultOrARefusal(@TempDir Path folder) throws IOException, InterruptedException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        writeSeeds(corpus);
        Integer seconds = Integer.getInteger("fuzz.seconds");
        Path findings = Files.createDirectories(Path.of("target", "fuzz")).toAbsolutePath();
        Path log = findings.resolve("jazzer.log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "--limit-modules=" + MODULES,
                "-XX:+UseSerialGC",
                "-XX:-OmitStackTraceInFastThrow",
                "-Djava.io.tmpdir=" + folder,
                "-Dfuzz=" + System.getProperty("fuzz", ""),
                "-Dfuzz.seconds=" + Objects.requireNonNullElse(seconds, Integer.MAX_VALUE),
                "-cp",
                Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                        .filter(entry -> !entry.endsWith(".jar")
                                || LIBRARIES.matcher(entry).find())
                        .map(entry -> Path.of(entry).toAbsolutePath().toString())
                        .collect(Collectors.joining(File.pathSeparator)),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + FuzzTarget.class.getName(),
                "--instrumentation_includes=dev.ambit.**",
                "--custom_hook_includes=dev.ambit.**",
                // It traces every step of every regular expression, which costs more than all the parsing.
                "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexRoadblocks",
                "--reproducer_path=" + folder,
                "--keep_going=20",
                "-artifact_prefix=" + findings + File.separator,
                "-max_len=30000",
                "-timeout=300"));
        command.addAll(
                seconds == null ? List.of("-seed=1", "-runs=" + RUNS) : List.of("-stop_file=" + FuzzTarget.STOP));
        command.add(corpus.toString());
        if (seconds == null) {
            // A short run is over before the optimizing compiler has paid for itself.
            command.add(1, "-XX:TieredStopAtLevel=1");
        }
        if (OS.LINUX.isCurrentOs()) {
            // A child inherits this JVM's peak memory, which Jazzer would count against its limit. A grandchild does
            // not.
            command.addAll(0, List.of("/bin/sh", "-c", "\"$@\"; exit $?", "sh"));
        }

        Process jazzer = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();

        int status = jazzer.waitFor();
        String printed = Files.readString(log, StandardCharsets.ISO_8859_1);
        assertThat(printed.lines().filter(line -> line.startsWith("== Java Exception")))
                .as("findings, as in %s", log)
                .isEmpty();
        assertThat(status).as("Jazzer's exit code; see %s", log).isZero();
        assertThat(printed).containsPattern("Done \\d+ runs");
    }

    private static void writeSeeds(Path corpus) throws IOException {
        List<Parser> parsers = FuzzTarget.chosen();
        for (int parser = 0; parser < parsers.size(); parser++) {
            List<byte[]> seeds = parsers.get(parser).seeds().get();
            for (int i = 0; i < seeds.size(); i++) {
                Files.write(corpus.resolve(parser + "-" + i), ArrayUtils.addFirst(seeds.get(i), (byte) parser));
            }
        }
    }
}

package dev.ambit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ambit.testing.Service;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The guides work as a reader would type them. */
class GuidesTest {
    private static final Path EXAMPLES = Path.of("examples").toAbsolutePath();

    /** Any failure ends the script, and the classes under test stand in for the jar. */
    private static final String PRELUDE = """
            set -euo pipefail
            java() { shift 2; "$JAVA" -XX:TieredStopAtLevel=1 dev.ambit.Ambit "$@"; }
            curl() { command curl --fail --noproxy '*' "$@"; }
            """;

    private static Service service;

    @BeforeAll
    static void start() {
        service = Service.start();
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    static List<Path> guides() throws IOException {
        return files(Path.of("docs/guides"), ".md");
    }

    @ParameterizedTest
    @MethodSource("guides")
    void aGuidesCommandsPrintWhatItShows(Path guide, @TempDir Path folder) throws Exception {
        assumeTrue(Stream.of("bash", "curl", "jq").allMatch(GuidesTest::isInstalled), "needs bash, curl and jq");
        String script = String.join("", blocks(guide, "sh"))
                .replace("localhost:8080", service.uri().getAuthority());

        String printed = form(run(PRELUDE + script, folder));

        // Figures move as the tracker improves, so the first line of each output is compared without them.
        assertThat(blocks(guide, "text"))
                .isNotEmpty()
                .allSatisfy(shown -> assertThat(printed)
                        .contains(form(shown.lines().findFirst().orElseThrow())));
    }

    @ParameterizedTest
    @MethodSource("guides")
    void aGuideQuotesItsExampleAsItIs(Path guide) throws IOException {
        for (String quoted : blocks(guide, "json")) {
            assertThat(files(EXAMPLES, ".json"))
                    .anySatisfy(example -> assertThat(example).hasContent(quoted));
        }
    }

    private static String run(String script, Path folder) throws IOException, InterruptedException {
        Path examples = Files.createDirectory(folder.resolve("examples"));
        for (Path example : files(EXAMPLES, "")) {
            Files.copy(example, examples.resolve(example.getFileName()));
        }
        Path log = folder.resolve("printed.txt");
        ProcessBuilder shell = new ProcessBuilder("bash", "-c", script)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        shell.environment().put("JAVA", ProcessHandle.current().info().command().orElseThrow());
        shell.environment().put("CLASSPATH", absoluteClassPath());
        Process process = shell.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("it ends").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
            process.destroy();
        }
        String printed = Files.readString(log);
        assertThat(process.exitValue()).as(printed).isZero();
        return printed;
    }

    private static String absoluteClassPath() {
        return String.join(
                File.pathSeparator,
                paths(System.getProperty("java.class.path"))
                        .map(entry -> entry.toAbsolutePath().toString())
                        .toList());
    }

    private static boolean isInstalled(String program) {
        return paths(System.getenv("PATH")).anyMatch(folder -> Files.isExecutable(folder.resolve(program)));
    }

    private static Stream<Path> paths(String list) {
        return Pattern.compile(File.pathSeparator).splitAsStream(list).map(Path::of);
    }

    private static String form(String text) {
        return text.replaceAll("\\d+([.,]\\d+)*", "0").replaceAll("\\s+", " ").strip();
    }

    private static List<String> blocks(Path page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(page))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static List<Path> files(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(ending))
                    .sorted()
                    .toList();
        }
    }
}

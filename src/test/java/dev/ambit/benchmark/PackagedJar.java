package dev.ambit.benchmark;

import dev.ambit.testing.AmbitProcess;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs any release's jar as a service, with the JVM's full compiler. */
final class PackagedJar {
    /** Where the benchmark profile builds it. */
    static final String BUILT = "target/benchmark/ambit.jar";

    private PackagedJar() {}

    /** Without waiting for it. Its data go into the folder. */
    static AmbitProcess launch(String jar, Path folder, String... jvmOptions) {
        // The JVM runs the first program that it is given, and the service passes over the words that name the second.
        System.setProperty("ambit.classes", "true");
        Stream<String> program = Stream.of(
                "-XX:TieredStopAtLevel=4",
                "-jar",
                Path.of(jar).toAbsolutePath().toString(),
                "--ambit.data-dir=" + folder);
        return AmbitProcess.launch(
                folder, Stream.concat(Stream.of(jvmOptions), program).toArray(String[]::new));
    }
}

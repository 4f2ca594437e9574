package dev.ambit.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The program in {@code src/test/cpp}, which needs g++, pkg-config and PCL's headers. It is built when first used. */
final class PclPeer {
    private static final Path SOURCE = Path.of("src", "test", "cpp", "pcl_clusters.cpp");
    private static final Path PROGRAM = Path.of("target", "pcl_clusters");

    private PclPeer() {}

    /** One frame's milliseconds, on the clock and of the processor. */
    record Time(double wall, double cpu) {}

    /** For each frame, on one thread. */
    static List<Time> times(List<Path> frames) throws IOException {
        build();
        String[] command = Stream.concat(Stream.of(PROGRAM), frames.stream())
                .map(Path::toString)
                .toArray(String[]::new);
        return Gauges.output(command)
                .lines()
                .map(line -> line.split(" ", -1))
                .map(words -> new Time(Double.parseDouble(words[0]), Double.parseDouble(words[1])))
                .toList();
    }

    private static void build() throws IOException {
        if (Files.exists(PROGRAM)
                && Files.getLastModifiedTime(PROGRAM).compareTo(Files.getLastModifiedTime(SOURCE)) > 0) {
            return;
        }
        List<String> command = new ArrayList<>(
                List.of("g++", "-std=c++17", "-O3", "-DNDEBUG", "-o", PROGRAM.toString(), SOURCE.toString()));
        command.addAll(List.of(Gauges.output("pkg-config", "--cflags", "--libs", "pcl_segmentation")
                .split("\\s+")));
        Gauges.output(command.toArray(String[]::new));
    }
}

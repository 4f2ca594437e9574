package dev.ambit.benchmark;

import dev.ambit.testing.AmbitProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.databind.json.JsonMapper;

/** What a running service has used so far. */
record Gauges(AmbitProcess service) {
    /** In bytes. It pauses the service. */
    long liveHeap() {
        // A histogram collects the garbage first, and ends with the total.
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String histogram = output(jcmd, Long.toString(service.pid()), "GC.class_histogram");
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    /** In bytes, up to the last collection. */
    double allocated() {
        return number(service.send("GET", "/actuator/prometheus", "").body(), "jvm_gc_memory_allocated_bytes_total");
    }

    /** How many a tracker has now. */
    int tracks(String path) {
        return JsonMapper.shared()
                .readTree(service.send("GET", path + "/latest", "").body())
                .get("tracks")
                .size();
    }

    /** Of all its threads. */
    double cpuMilliseconds() {
        ProcessHandle.Info info = ProcessHandle.of(service.pid()).orElseThrow().info();
        return (double) info.totalCpuDuration().orElseThrow().toMillis();
    }

    /** The bytes that it has sent to the disk, which only Linux tells. */
    double written() throws IOException {
        Path counters = Path.of("/proc", Long.toString(service.pid()), "io");
        return Files.exists(counters) ? number(Files.readString(counters), "write_bytes") : Double.NaN;
    }

    /** Runs a command to its end, and fails if the command does. */
    static String output(String... command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command[0] + " failed: " + text);
            }
            return text;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double number(String text, String name) {
        String line =
                text.lines().filter(each -> each.startsWith(name)).findFirst().orElseThrow();
        return Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1));
    }
}

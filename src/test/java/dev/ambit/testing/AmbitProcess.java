package dev.ambit.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The packaged jar as a process of its own, run in a folder outside the checkout and listening on loopback. */
public final class AmbitProcess implements AutoCloseable {
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final Duration LONGEST_START = Duration.ofMinutes(3);
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(2))
            .build();

    private final Path folder;
    private final int port;
    private final List<String> command = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();
    private final Thread reaper = new Thread(this::kill);
    private volatile Process process;

    private AmbitProcess(Path folder, String... options) {
        this.folder = folder;
        port = Stream.of(options)
                .filter(option -> option.startsWith("--server.port="))
                .map(option -> Integer.valueOf(option.substring(option.indexOf('=') + 1)))
                .findFirst()
                .orElseGet(AmbitProcess::freePort);
        command.add(JAVA);
        // The quick compiler alone halves the cost of starting; a later option overrides an earlier one.
        command.addAll(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder.toAbsolutePath()));
        for (String option : options) {
            if (option.matches("(?s)[A-Z][A-Z0-9_]*=.*")) {
                String[] variable = option.split("=", 2);
                environment.put(variable[0], variable[1]);
            } else if (!option.startsWith("--")) {
                command.add(option);
            }
        }
        command.addAll(program());
        command.add("--server.port=" + port);
        Stream.of(options)
                .filter(option -> option.startsWith("--") && !option.startsWith("--server.port="))
                .forEach(command::add);
        Runtime.getRuntime().addShutdownHook(reaper);
        relaunch();
    }

    /** With {@code -Dambit.classes=true} it runs the compiled classes instead, which saves packaging them. */
    public static List<String> program() {
        if (Boolean.getBoolean("ambit.classes")) {
            String classes = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                    .map(entry -> Path.of(entry).toAbsolutePath().toString())
                    .collect(Collectors.joining(File.pathSeparator));
            return List.of("-cp", classes, "dev.ambit.Ambit");
        }
        Path jar = Path.of("target", "ambit.jar").toAbsolutePath();
        assertThat(jar).as("the packaged jar; build it with ./mvnw package").exists();
        return List.of("-jar", jar.toString());
    }

    /**
     * Starts it and waits until it is ready.
     *
     * @param folder its working folder, which gets its data and its log
     * @param options those that start with {@code --} are settings, {@code NAME=value} is an environment variable, and
     *     the others go to the JVM
     */
    public static AmbitProcess start(Path folder, String... options) {
        return launch(folder, options).awaitReady();
    }

    /** Starts it without waiting. */
    public static AmbitProcess launch(Path folder, String... options) {
        return new AmbitProcess(folder, options);
    }

    /** Runs one of the jar's commands in a folder, and gives all that it printed. */
    public static String command(Path folder, String... arguments) throws IOException {
        List<String> line = new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1"));
        line.addAll(program());
        line.addAll(List.of(arguments));
        Process process = new ProcessBuilder(line)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    public static int freePort() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts it again after it has ended, on the same port and data, without waiting. */
    public AmbitProcess relaunch() {
        try {
            var builder = new ProcessBuilder(command);
            builder.environment().putAll(environment);
            process = builder.directory(Files.createDirectories(folder).toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(logFile().toFile()))
                    .start();
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public AmbitProcess awaitReady() {
        await().atMost(LONGEST_START).until(() -> isReady() || !process.isAlive());
        assertThat(process.isAlive())
                .withFailMessage(() -> "Ambit ended:\n" + log())
                .isTrue();
        return this;
    }

    public boolean isReady() {
        try {
            HttpRequest probe = HttpRequest.newBuilder(uri("/actuator/health/readiness"))
                    .timeout(Duration.ofSeconds(5))
                    .build();
            return send(probe).statusCode() == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    public int port() {
        return port;
    }

    public long pid() {
        return process.pid();
    }

    public URI uri(String path) {
        return URI.create("http://127.0.0.1:" + port + path);
    }

    /** Sends a request with a JSON body, or with none if it is empty. */
    public HttpResponse<String> send(String method, String path, String json) {
        return send(request(method, path, json).build());
    }

    public HttpRequest.Builder request(String method, String path, String json) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(path)).timeout(Duration.ofMinutes(2));
        return json.isEmpty()
                ? request.method(method, HttpRequest.BodyPublishers.noBody())
                : request.method(method, HttpRequest.BodyPublishers.ofString(json))
                        .header("Content-Type", "application/json");
    }

    public static HttpResponse<String> send(HttpRequest request) {
        try {
            return HTTP.send(request, HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** {@code kill -9}. */
    public void kill() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    /** Asks it to shut down, as Kubernetes does, and waits until it has. */
    public void stop() {
        process.destroy();
        awaitExit();
    }

    /** Gives its exit code. */
    public int awaitExit() {
        return process.onExit()
                .orTimeout(LONGEST_START.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    public void freeze() {
        signal("STOP");
    }

    public void thaw() {
        signal("CONT");
    }

    private void signal(String name) {
        try {
            Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
            assertThat(kill.onExit().join().exitValue()).isZero();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** All that it has printed, over all its starts. */
    public String log() {
        try {
            return new String(Files.readAllBytes(logFile()), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Path logFile() {
        return folder.resolve("ambit-" + port + ".log");
    }

    @Override
    public void close() {
        kill();
        Runtime.getRuntime().removeShutdownHook(reaper);
    }
}

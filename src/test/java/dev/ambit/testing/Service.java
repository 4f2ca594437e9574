package dev.ambit.testing;

import dev.ambit.Ambit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.http.client.ReactorResourceFactory;
import org.springframework.test.web.reactive.server.EntityExchangeResult;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.util.FileSystemUtils;

/**
 * The real application in this JVM, on a free port and with a temporary data folder. Every reply is held to the {@link
 * Contract}. With {@code @ExtendWith(Service.class)}, a parameter of this type is the instance that all tests share, so
 * each test makes trackers of its own; {@link #start} gives a private one.
 */
public final class Service implements ParameterResolver, AutoCloseable {
    private static final AtomicInteger IDS = new AtomicInteger();
    private static final HttpClient SOCKETS = HttpClient.newHttpClient();

    /** Null for the shared instance, which starts when it is first used. */
    private final Running own;

    private record Running(ConfigurableApplicationContext context, Path folder, URI uri, WebTestClient client) {}

    private static final class Shared {
        static final Running RUNNING = run();

        static {
            SpringApplication.getShutdownHandlers()
                    .add(() ->
                            FileSystemUtils.deleteRecursively(RUNNING.folder().toFile()));
        }
    }

    Service() {
        this(null);
    }

    private Service(Running own) {
        this.own = own;
    }

    private Running running() {
        return own == null ? Shared.RUNNING : own;
    }

    public static Service shared() {
        return new Service();
    }

    /** An instance with settings such as {@code --ambit.limits.body-size=1KB}, for the caller to close. */
    public static Service start(String... settings) {
        return new Service(run(settings));
    }

    private static Running run(String... settings) {
        Path folder = temporaryFolder();
        Map<String, String> arguments = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of("--server.port=0", "--ambit.data-dir=" + folder, "--logging.level.root=warn"),
                        Stream.of(settings))
                .forEach(setting -> arguments.put(setting.replaceFirst("(?s)=.*", ""), setting));
        ConfigurableApplicationContext context;
        try {
            var application = new SpringApplication(Ambit.class);
            application.addInitializers((GenericApplicationContext beans) ->
                    beans.registerBean(ReactorResourceFactory.class, Service::ownEventLoops));
            context = application.run(arguments.values().toArray(String[]::new));
        } catch (RuntimeException e) {
            FileSystemUtils.deleteRecursively(folder.toFile());
            throw e;
        }
        URI uri = URI.create("http://127.0.0.1:" + context.getEnvironment().getRequiredProperty("local.server.port"));
        WebTestClient client = WebTestClient.bindToServer()
                .baseUrl(uri.toString())
                .responseTimeout(Duration.ofMinutes(2))
                .codecs(codecs -> codecs.defaultCodecs().maxInMemorySize(-1))
                .entityExchangeResultConsumer(Contract::check)
                .build();
        return new Running(context, folder, uri, client);
    }

    /** By default all servers in a JVM share their event loops, and the first that stops takes the others with it. */
    private static ReactorResourceFactory ownEventLoops() {
        var resources = new ReactorResourceFactory();
        resources.setUseGlobalResources(false);
        resources.setShutdownQuietPeriod(Duration.ZERO);
        return resources;
    }

    private static Path temporaryFolder() {
        try {
            return Files.createTempDirectory("ambit-test-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public URI uri() {
        return running().uri();
    }

    public WebTestClient client() {
        return running().client();
    }

    public ConfigurableApplicationContext context() {
        return running().context();
    }

    public <T> T bean(Class<T> type) {
        return running().context().getBean(type);
    }

    public <T> T bean(String name, Class<T> type) {
        return running().context().getBean(name, type);
    }

    /** The path of a tracker that does not exist yet. */
    public static String unusedPath() {
        return "/api/v1/trackers/test-" + IDS.incrementAndGet();
    }

    /** Creates a tracker, and gives its path. */
    public String create(Object config) {
        String path = unusedPath();
        put(path, config).expect(201);
        return path;
    }

    public HttpReply get(String path, String... headers) {
        return send(HttpMethod.GET, path, null, headers);
    }

    public HttpReply put(String path, Object body, String... headers) {
        return send(HttpMethod.PUT, path, body, headers);
    }

    public HttpReply post(String path, Object body, String... headers) {
        return send(HttpMethod.POST, path, body, headers);
    }

    public HttpReply delete(String path, String... headers) {
        return send(HttpMethod.DELETE, path, null, headers);
    }

    /**
     * Makes a request.
     *
     * @param path with its query, already encoded
     * @param body bytes, anything whose text is to be sent, or null; it is called JSON unless a header says otherwise
     * @param headers names and values in turn
     */
    public HttpReply send(HttpMethod method, String path, Object body, String... headers) {
        WebTestClient.RequestBodySpec request = client().method(method).uri(URI.create(uri() + path));
        if (body != null) {
            request.header("Content-Type", "application/json")
                    .bodyValue(
                            body instanceof byte[] bytes
                                    ? bytes
                                    : body.toString().getBytes(StandardCharsets.UTF_8));
        }
        request.headers(all -> {
            for (int i = 0; i < headers.length; i += 2) {
                all.set(headers[i], headers[i + 1]);
            }
        });
        EntityExchangeResult<byte[]> result = request.exchange().expectBody().returnResult();
        return new HttpReply(result.getStatus().value(), result.getResponseHeaders(), Contract.text(result));
    }

    /** Opens a WebSocket on a path such as {@code tracker + "/stream?after=0"}. */
    public StreamClient subscribe(String path) {
        return subscribe(path, builder -> builder);
    }

    public StreamClient subscribe(String path, UnaryOperator<WebSocket.Builder> options) {
        return new StreamClient(
                options.apply(SOCKETS.newWebSocketBuilder()), URI.create("ws://" + uri().getAuthority() + path));
    }

    /** Stops a private instance. The shared one runs until the JVM ends. */
    @Override
    public void close() {
        if (own != null) {
            own.context().close();
            FileSystemUtils.deleteRecursively(own.folder().toFile());
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext extension) {
        return parameter.getParameter().getType() == Service.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext extension) {
        return this;
    }
}

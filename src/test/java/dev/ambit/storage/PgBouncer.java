package dev.ambit.storage;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ambit.testing.AmbitProcess;
import dev.ambit.testing.TestDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real PgBouncer in transaction mode, on loopback. A test that asks for one is skipped where none is installed. */
final class PgBouncer implements AutoCloseable {
    /** Fewer than a store has connections, and taken in turn, so that each transaction meets another session. */
    static final int SESSIONS = 3;

    private static final Path PROGRAM = Path.of("/usr/sbin/pgbouncer");

    private final TestDatabase pooled;
    private final Process process;
    private final Path settings;

    PgBouncer(TestDatabase database) {
        assumeTrue(Files.isExecutable(PROGRAM), "pgbouncer is not installed");
        pooled = new TestDatabase(AmbitProcess.freePort(), database.name());
        try {
            settings = Files.writeString(
                    Files.createTempFile("pgbouncer", ".ini"),
                    String.join(
                            "\n",
                            "[databases]",
                            "* = host=127.0.0.1 user=postgres port=" + database.port(),
                            "[pgbouncer]",
                            "listen_addr = 127.0.0.1",
                            "listen_port = " + pooled.port(),
                            "unix_socket_dir =",
                            "auth_type = any",
                            "pool_mode = transaction",
                            "server_round_robin = 1",
                            "default_pool_size = " + SESSIONS,
                            // It will not run as root.
                            System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
            process = new ProcessBuilder(PROGRAM.toString(), "--quiet", settings.toString()).start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String url() {
        return pooled.url();
    }

    @Override
    public void close() throws IOException {
        process.destroyForcibly().onExit().join();
        Files.delete(settings);
    }
}

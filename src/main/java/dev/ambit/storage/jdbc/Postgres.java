package dev.ambit.storage.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import dev.ambit.storage.StorageException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;

/**
 * A PostgreSQL server, which replicas share. A pooler such as PgBouncer may give each transaction another session, and
 * give that session to other programs, so nothing here is set for longer than a transaction.
 */
final class Postgres implements Engine {
    private static final Logger LOG = LoggerFactory.getLogger(Postgres.class);
    private static final int WRITERS = 3;

    /** Damaged data, and a damaged index. */
    private static final Set<String> DAMAGE = Set.of("XX001", "XX002");

    /** Values of the driver's {@code prepareThreshold}. At once, so that blobs never come as text of twice the size. */
    private static final int PREPARE_NEVER = 0;

    private static final int PREPARE_AT_ONCE = -1;
    private static final int PREPARE_WHEN_REPEATED = 5;

    /** A replica that froze or lost its network within a transaction holds rows that their next owner needs. */
    private static final String END_ABANDONED_TRANSACTIONS = """
            select pg_terminate_backend(pid) from pg_stat_activity
            where datname = current_database() and usename = current_user and application_name = 'ambit'
              and wait_event in ('ClientRead', 'ClientWrite') and xact_start < now() - interval '4 seconds'
              and pid in (select unnest(pg_blocking_pids(pid)) from pg_stat_activity where wait_event_type = 'Lock')""";

    private final HikariDataSource writers;
    private final HikariDataSource readers;
    private final boolean choosesPreparation;
    private final AtomicLong serverChanges = new AtomicLong();
    private @Nullable String serverStart;

    Postgres(DatabaseSettings.Server server) {
        if (!server.url().startsWith("jdbc:postgresql:")) {
            throw new StorageException("ambit.database.url must have the form jdbc:postgresql://HOST:5432/DATABASE. "
                    + "Leave it out to use SQLite in ambit.data-dir.");
        }
        writers = pool(server, "writers", WRITERS);
        readers = pool(server, "readers", Math.max(2, server.connections() - WRITERS));
        choosesPreparation = !server.url().contains("prepareThreshold=");
    }

    private static HikariDataSource pool(DatabaseSettings.Server server, String name, int size) {
        var pool = new HikariDataSource();
        pool.setPoolName("postgres-" + name);
        pool.setDriverClassName("org.postgresql.Driver");
        pool.setJdbcUrl(server.url());
        if (!server.user().isEmpty()) {
            pool.setUsername(server.user());
        }
        if (!server.password().isEmpty()) {
            pool.setPassword(server.password());
        }
        pool.setMaximumPoolSize(size);
        pool.setMinimumIdle(2);
        pool.setConnectionTimeout(3000);
        pool.setValidationTimeout(1000);
        pool.setInitializationFailTimeout(-1);
        // Parameters in the URL take precedence over these.
        pool.addDataSourceProperty("ApplicationName", "ambit");
        pool.addDataSourceProperty("prepareThreshold", Integer.toString(PREPARE_NEVER));
        pool.addDataSourceProperty("connectTimeout", "3");
        pool.addDataSourceProperty("socketTimeout", "30");
        pool.addDataSourceProperty("tcpKeepAlive", "true");
        pool.addDataSourceProperty("logServerErrorDetail", "false");
        return pool;
    }

    @Override
    public DataSource writers() {
        return writers;
    }

    @Override
    public DataSource readers() {
        return readers;
    }

    /** Statements are kept prepared only in a session of our own. A pooler makes up the process id that it greets with. */
    @Override
    public void begin(Connection connection, boolean writes) throws SQLException {
        PGConnection driver = connection.unwrap(PGConnection.class);
        prepare(driver, PREPARE_NEVER);
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            statement.execute("set transaction isolation level " + (writes ? "read committed" : "repeatable read")
                    + "; select pg_backend_pid()");
            statement.getMoreResults();
            ResultSet session = statement.getResultSet();
            if (session.next() && session.getInt(1) == driver.getBackendPID()) {
                prepare(driver, writes ? PREPARE_WHEN_REPEATED : PREPARE_AT_ONCE);
            }
        }
    }

    private void prepare(PGConnection driver, int threshold) {
        if (choosesPreparation) {
            driver.setPrepareThreshold(threshold);
        }
    }

    @Override
    public boolean isDamage(Throwable failure) {
        return NestedExceptionUtils.getMostSpecificCause(failure) instanceof SQLException cause
                && DAMAGE.contains(String.valueOf(cause.getSQLState()));
    }

    @Override
    public long serverChanges() {
        return serverChanges.get();
    }

    @Override
    public Map<String, String> types() {
        return Map.of("key", "bigint", "name", "text collate \"C\"", "blob", "bytea");
    }

    @Override
    public Duration upkeepPeriod() {
        return Duration.ofSeconds(1);
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public String now() {
        return "cast(extract(epoch from clock_timestamp()) * 1000 as bigint)";
    }

    @Override
    public void upkeep(boolean failing) throws SQLException {
        try (Connection connection = readers.getConnection();
                var sql = new Sql(connection)) {
            noteServer(sql.first("select pg_postmaster_start_time()::text", row -> row.getString(1))
                    .orElseThrow());
            sql.list(END_ABANDONED_TRANSACTIONS, row -> row.getBoolean(1));
        }
    }

    private synchronized void noteServer(String start) {
        if (serverStart != null && !serverStart.equals(start)) {
            LOG.warn(
                    "PostgreSQL has restarted, or another server has taken its place. Trackers are read from it again.");
            serverChanges.incrementAndGet();
        }
        serverStart = start;
    }

    @Override
    public void close() {
        readers.close();
        writers.close();
    }
}

package dev.ambit.storage.jdbc;

import com.zaxxer.hikari.HikariDataSource;
import dev.ambit.storage.StorageException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import javax.sql.DataSource;

/** A PostgreSQL server, which replicas share. */
final class Postgres implements Engine {
    private static final int WRITERS = 3;

    /** A replica that froze or lost its network within a transaction holds rows that their next owner needs. */
    private static final String END_ABANDONED_TRANSACTIONS = """
            select pg_terminate_backend(pid) from pg_stat_activity
            where datname = current_database() and usename = current_user and application_name = 'ambit'
              and wait_event in ('ClientRead', 'ClientWrite') and xact_start < now() - interval '4 seconds'
              and pid in (select unnest(pg_blocking_pids(pid)) from pg_stat_activity where wait_event_type = 'Lock')""";

    private final HikariDataSource writers;
    private final HikariDataSource readers;

    Postgres(DatabaseSettings.Server server) {
        if (!server.url().startsWith("jdbc:postgresql:")) {
            throw new StorageException("ambit.database.url must have the form jdbc:postgresql://HOST:5432/DATABASE. "
                    + "Leave it out to use SQLite in ambit.data-dir.");
        }
        writers = pool(server, "writers", WRITERS);
        writers.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
        readers = pool(server, "readers", Math.max(2, server.connections() - WRITERS));
        readers.setTransactionIsolation("TRANSACTION_REPEATABLE_READ");
        // Blobs come in binary from a query's first run, and not as text of twice the size.
        readers.addDataSourceProperty("prepareThreshold", "-1");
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
                Statement statement = connection.createStatement()) {
            statement.execute(END_ABANDONED_TRANSACTIONS);
        }
    }

    @Override
    public void close() {
        readers.close();
        writers.close();
    }
}

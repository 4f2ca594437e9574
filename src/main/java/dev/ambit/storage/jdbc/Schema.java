package dev.ambit.storage.jdbc;

import dev.ambit.storage.StorageException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationInfoService;
import org.flywaydb.core.api.MigrationState;
import org.postgresql.util.PSQLState;

/**
 * Brings the schema up to date, and keeps releases with different schemas off one database. They store different
 * formats, and the earlier could read neither the later one's data nor its messages.
 */
final class Schema {
    /** With waits that double up to 4 s, a database that starts at the same time has about half a minute. */
    private static final int CONNECT_RETRIES = 5;

    /** Replicas renew their lease every second, so one that shows no change in this time has none left. */
    private static final Duration SILENCE = Duration.ofSeconds(4);

    private static final Duration LOOK_PERIOD = Duration.ofMillis(200);

    private Schema() {}

    /** Replicas that do this at once take turns, by Flyway's lock. */
    static void migrate(Engine engine) {
        Flyway flyway = Flyway.configure(Schema.class.getClassLoader())
                .dataSource(engine.writers())
                .placeholders(engine.types())
                .connectRetries(engine.isShared() ? CONNECT_RETRIES : 0)
                .connectRetriesInterval(4)
                .load();
        MigrationInfoService migrations = flyway.info();
        if (Stream.of(migrations.applied()).anyMatch(step -> step.getState() == MigrationState.FUTURE_SUCCESS)) {
            throw new StorageException("A later release of Ambit has upgraded this database, and this one cannot read"
                    + " what that stores. Run the later release, or restore a backup from before the upgrade.");
        }
        if (migrations.pending().length == 0) {
            flyway.validate();
            return;
        }
        if (engine.isShared() && migrations.current() != null) {
            refuseBesideReleaseOne(engine);
        }
        flyway.migrate();
    }

    /** Release 1 alone has the table {@code lease}, which the next migration takes away from it. */
    private static void refuseBesideReleaseOne(Engine engine) {
        Optional<Renewal> first = renewal(engine);
        Optional<Renewal> latest = first;
        while (latest.isPresent() && latest.get().ageMillis() < SILENCE.toMillis()) {
            if (latest.get().instant() > first.orElseThrow().instant()) {
                throw new StorageException("Replicas of release 1 are using this database, such as "
                        + latest.get().address() + ", and they cannot read what this release stores. Nothing has been"
                        + " changed. Stop all of them, and then start this release: it upgrades the database.");
            }
            LockSupport.parkNanos(LOOK_PERIOD.toNanos());
            latest = renewal(engine);
        }
    }

    private record Renewal(String address, long instant, long ageMillis) {}

    private static Optional<Renewal> renewal(Engine engine) {
        try (Connection connection = engine.writers().getConnection();
                var sql = new Sql(connection)) {
            return sql.first(
                    "select address, renewed, " + engine.now() + " - renewed from lease",
                    row -> new Renewal(row.getString(1), row.getLong(2), row.getLong(3)));
        } catch (SQLException e) {
            if (PSQLState.UNDEFINED_TABLE.getState().equals(e.getSQLState())) {
                return Optional.empty();
            }
            throw new IllegalStateException(e);
        }
    }
}

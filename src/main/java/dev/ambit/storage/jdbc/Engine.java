package dev.ambit.storage.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import javax.sql.DataSource;

/** What differs between the databases. */
public sealed interface Engine extends AutoCloseable permits Sqlite, Postgres {
    /** Connections whose commits are durable. */
    DataSource writers();

    /** Connections that do not wait for writers, and on which a transaction sees one moment. */
    DataSource readers();

    /** Starts a transaction on a connection of the writers or of the readers. */
    void begin(Connection connection, boolean writes) throws SQLException;

    /** Whether a failure comes from data that is not as it was written. */
    boolean isDamage(Throwable failure);

    /** How often the server has been found restarted or replaced. The next may lack what the last had stored. */
    long serverChanges();

    /** The column types that the schema leaves open. */
    Map<String, String> types();

    /** Whether other processes may use it too. */
    boolean isShared();

    /** An expression for the database's clock in milliseconds, so that replicas need not agree on the time. */
    String now();

    /** Clears what would slow writes down or keep them from succeeding. */
    void upkeep(boolean failing) throws SQLException;

    Duration upkeepPeriod();

    @Override
    void close();
}

package dev.ambit.storage.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The statements of one transaction. Each is prepared once, however often it runs. */
public final class Sql implements AutoCloseable {
    /** Reads the current row. */
    public interface Column<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final Map<String, PreparedStatement> prepared = new HashMap<>();

    Sql(Connection connection) {
        this.connection = connection;
    }

    /** Gives the number of rows changed. */
    public int update(String statement, @Nullable Object... parameters) throws SQLException {
        return bind(statement, parameters).executeUpdate();
    }

    /** Holds a run of a statement back for {@link #flush}, which makes all of them in one round trip. */
    public void defer(String statement, @Nullable Object... parameters) throws SQLException {
        bind(statement, parameters).addBatch();
    }

    /** Gives the number of rows that each deferred run changed. */
    public int[] flush(String statement) throws SQLException {
        PreparedStatement batch = prepared.get(statement);
        return batch == null ? new int[0] : batch.executeBatch();
    }

    public <T> List<T> list(String query, Column<T> column, @Nullable Object... parameters) throws SQLException {
        try (ResultSet rows = bind(query, parameters).executeQuery()) {
            List<T> values = new ArrayList<>();
            while (rows.next()) {
                values.add(column.read(rows));
            }
            return values;
        }
    }

    public <T> Optional<T> first(String query, Column<T> column, @Nullable Object... parameters) throws SQLException {
        return list(query, column, parameters).stream().findFirst();
    }

    private PreparedStatement bind(String text, @Nullable Object[] parameters) throws SQLException {
        PreparedStatement statement = prepared.get(text);
        if (statement == null) {
            statement = connection.prepareStatement(text);
            prepared.put(text, statement);
        }
        for (int i = 0; i < parameters.length; i++) {
            statement.setObject(i + 1, parameters[i]);
        }
        return statement;
    }

    @Override
    public void close() throws SQLException {
        for (PreparedStatement statement : prepared.values()) {
            statement.close();
        }
    }
}

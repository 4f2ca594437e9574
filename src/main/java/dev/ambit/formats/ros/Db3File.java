package dev.ambit.formats.ros;

import dev.ambit.formats.io.Members.Member;
import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.io.Slice;
import dev.ambit.formats.io.Unpacker;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteLimits;

/**
 * Reads the SQLite file of a ROS 2 bag. A database is also a program, with views, triggers and computed columns, so
 * this opens it read-only and reads nothing but stored columns of plain tables.
 */
final class Db3File {
    private static final int PAGE_SIZE_AT = 16;
    private static final int PAGE_COUNT_AT = 28;

    private final Statement sql;
    private final ReadLimits limits;
    private final MessageSink sink;
    private final long fileBytes;

    private Db3File(Statement sql, ReadLimits limits, MessageSink sink, long fileBytes) {
        this.sql = sql;
        this.limits = limits;
        this.sink = sink;
        this.fileBytes = fileBytes;
    }

    /** Throws {@link EOFException} after the last whole message of a file that is cut short. */
    static void read(Member member, ReadLimits limits, MessageSink sink) throws IOException {
        if (member.onDisk() != null && Files.size(member.onDisk()) % pageSize(member.onDisk()) == 0) {
            read(member.onDisk(), limits, sink);
            return;
        }
        Path folder = Files.createTempDirectory("ambit-");
        Path copy = folder.resolve("bag.db3");
        try {
            Files.copy(member.content(), copy);
            // SQLite would complete a part of a page with zeros.
            try (var channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
                channel.truncate(channel.size() - channel.size() % pageSize(copy));
            }
            read(copy, limits, sink);
        } finally {
            Files.deleteIfExists(copy);
            Files.delete(folder);
        }
    }

    private static int pageSize(Path file) throws IOException {
        int stated = Short.toUnsignedInt(header(file).getShort(PAGE_SIZE_AT));
        return stated <= 1 ? 1 << 16 : stated;
    }

    private static ByteBuffer header(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return ByteBuffer.wrap(new Slice(in, PAGE_COUNT_AT + Integer.BYTES).readAllBytes());
        }
    }

    private static void read(Path file, ReadLimits limits, MessageSink sink) throws IOException {
        boolean cut = Files.size(file) < Integer.toUnsignedLong(header(file).getInt(PAGE_COUNT_AT)) * pageSize(file);
        var config = new SQLiteConfig();
        config.setReadOnly(true);
        // An immutable database gets no journal or lock file beside it.
        try (Connection connection = config.createConnection("jdbc:sqlite:" + file.toUri() + "?immutable=1");
                Statement sql = connection.createStatement()) {
            connection.unwrap(SQLiteConnection.class).setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, (int)
                    limits.largestFrame());
            sql.execute("PRAGMA trusted_schema = OFF");
            sql.execute("PRAGMA cell_size_check = ON");
            // It writes nothing here, but lets SQLite open a file that is shorter than its header says.
            sql.execute("PRAGMA writable_schema = ON");
            new Db3File(sql, limits, sink, Files.size(file)).messages();
        } catch (SQLException e) {
            if (e.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code && !cut) {
                throw Unpacker.damaged("SQLite cannot read some of its pages");
            }
            if (e.getErrorCode() == SQLiteErrorCode.SQLITE_TOOBIG.code) {
                limits.checkFrame(Long.MAX_VALUE);
            }
            if (!cut) {
                throw notABag();
            }
        }
        if (cut) {
            throw new EOFException();
        }
    }

    private void messages() throws SQLException, IOException {
        checkPlain("topics");
        checkPlain("messages");
        Map<Long, Topic> topics = topics();
        String wanted = topics.entrySet().stream()
                .filter(topic -> sink.wants(topic.getValue()))
                .map(topic -> topic.getKey().toString())
                .collect(Collectors.joining(","));
        try (ResultSet rows = sql.executeQuery("SELECT topic_id, timestamp, CASE WHEN topic_id IN (" + wanted
                + ") THEN data END FROM messages NOT INDEXED")) {
            long bytes = 0;
            while (rows.next()) {
                Topic topic = topics.get(rows.getLong(1));
                byte[] data = rows.getBytes(3);
                // Pages that refer to one another could otherwise give rows without end.
                bytes += Long.BYTES + (data == null ? 0 : limits.checkFrame(data.length));
                if (topic == null || bytes > fileBytes) {
                    throw Unpacker.damaged("its table of messages does not hold together");
                }
                sink.accept(topic, rows.getLong(2), data != null && sink.wants(topic) ? ByteBuffer.wrap(data) : null);
            }
        }
    }

    private Map<Long, Topic> topics() throws SQLException {
        Map<Long, Topic> topics = new HashMap<>();
        try (ResultSet rows = sql.executeQuery("SELECT id, name, type, serialization_format FROM topics NOT INDEXED")) {
            for (int count = 1; rows.next(); count++) {
                Topic.checkCount(count);
                topics.put(rows.getLong(1), new Topic(name(rows, 2), name(rows, 3), name(rows, 4)));
            }
        }
        return topics;
    }

    private void checkPlain(String table) throws SQLException {
        try (ResultSet found = sql.executeQuery("PRAGMA table_list(" + table + ")")) {
            if (!found.next() || !"table".equals(found.getString("type"))) {
                throw new SQLException(table + " is no plain table");
            }
        }
        try (ResultSet columns = sql.executeQuery("PRAGMA table_xinfo(" + table + ")")) {
            while (columns.next()) {
                if (columns.getInt("hidden") != 0) {
                    throw new SQLException(table + " has a computed column");
                }
            }
        }
    }

    private static String name(ResultSet rows, int column) throws SQLException {
        String name = Objects.requireNonNullElse(rows.getString(column), "");
        Topic.checkName(name.length());
        return name;
    }

    private static Refusal notABag() {
        return new Refusal(
                Reason.MALFORMED,
                "The file is a SQLite database, but not a ROS 2 bag: it needs the plain tables topics and messages.");
    }
}

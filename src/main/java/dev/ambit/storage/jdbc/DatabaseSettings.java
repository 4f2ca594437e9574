package dev.ambit.storage.jdbc;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Where everything is stored.
 *
 * @param dataDir the folder for SQLite, which is used unless {@code database.url} is given
 */
@ConfigurationProperties("ambit")
public record DatabaseSettings(
        @DefaultValue("data") String dataDir, @DefaultValue Server database) {
    /**
     * A PostgreSQL server.
     *
     * @param connections the most that one replica opens
     */
    public record Server(
            @DefaultValue("") String url,
            @DefaultValue("") String user,
            @DefaultValue("") String password,
            @DefaultValue("10") int connections) {
        /** The URL may hold a password too. */
        @Override
        public String toString() {
            return "Server[user=" + user + "]";
        }
    }
}

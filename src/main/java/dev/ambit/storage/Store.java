package dev.ambit.storage;

import dev.ambit.storage.jdbc.Database;
import dev.ambit.storage.jdbc.DatabaseSettings;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Optional;
import java.util.function.Consumer;

/** All that is kept in one database, with the threads that write to it and tidy it. */
public final class Store implements AutoCloseable {
    private final Database database;
    private final Committer committer;
    private final Journal journal;
    private final History history;
    private final EventLog events;
    private final Lease lease;
    private final StudyStore studies;
    private final Janitor janitor;

    public Store(DatabaseSettings settings, Retention retention, MeterRegistry meters) {
        database = Database.open(settings);
        committer = new Committer(database, meters);
        journal = new Journal(database);
        history = new History(database, retention);
        events = new EventLog(database, retention);
        lease = new Lease(database);
        studies = new StudyStore(database);
        janitor = new Janitor(database, history, retention, studies);
    }

    /**
     * Stores a change with the next group. The listener is called on the commit thread, so it must do no more than
     * pass the outcome on.
     */
    public void commit(Change change, Consumer<Change.Outcome> listener) {
        committer.submit(change, listener);
    }

    public Journal journal() {
        return journal;
    }

    public History history() {
        return history;
    }

    public EventLog events() {
        return events;
    }

    public Lease lease() {
        return lease;
    }

    public StudyStore studies() {
        return studies;
    }

    /** Why the database is taken to be out of order, if it is. */
    public Optional<String> fault() {
        return database.fault();
    }

    /** A count that moves on when the database may have lost what it had stored, as in a fail-over. */
    public long serverChanges() {
        return database.engine().serverChanges();
    }

    Database database() {
        return database;
    }

    @Override
    public void close() {
        try {
            janitor.stop();
            committer.stop();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            database.close();
        }
    }
}

package dev.ambit.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.model.TrackerConfig;
import dev.ambit.storage.jdbc.DatabaseSettings;
import dev.ambit.testing.Convoy;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.springframework.util.unit.DataSize;

/** Opens stores, and writes to them as a tracker's one writer does. */
final class Stores {
    static final Retention FOR_EVER = retention(Duration.ofDays(365_000), Long.MAX_VALUE / 2);

    private Stores() {}

    static Retention retention(Duration maxAge, long maxUpdates) {
        return new Retention(maxAge, maxUpdates, Duration.ofDays(400), Duration.ofDays(1), DataSize.ofMegabytes(128));
    }

    static Store sqlite(Path folder, Retention retention) {
        return open(folder.toString(), "", retention);
    }

    static Store open(String folder, String url, Retention retention) {
        return new Store(
                new DatabaseSettings(folder, new DatabaseSettings.Server(url, "", "", 10)),
                retention,
                new SimpleMeterRegistry());
    }

    static Change.Outcome commit(Store store, Change change) {
        var outcome = new CompletableFuture<Change.Outcome>();
        store.commit(change, outcome::complete);
        return outcome.orTimeout(1, TimeUnit.MINUTES).join();
    }

    static Change.Outcome create(Store store, String id, long serial, TrackerConfig config) {
        return commit(store, new Change.Create(id, serial, new Snapshot(Tracker.create(config)), Long.MAX_VALUE));
    }

    /** The change that takes a tracker, as it was read, through some inputs. */
    static Change.Append append(Journal.Recovered from, List<? extends Input> inputs, boolean snapshot) {
        TrackerState state = from.state();
        List<Row> rows = new ArrayList<>();
        for (Input input : inputs) {
            Step step = Tracker.apply(state, input);
            rows.addAll(Row.of(state, input, step));
            state = step.state();
        }
        return new Change.Append(
                from.serial(), from.head(), rows, state.sequence(), null, snapshot ? new Snapshot(state) : null);
    }

    static void feed(Store store, String id, List<? extends Input> inputs, boolean snapshot) {
        Change change = append(store.journal().recover(id).orElseThrow(), inputs, snapshot);
        assertThat(commit(store, change)).isEqualTo(Change.Outcome.STORED);
    }

    static List<Input.PostScan> scans(int first, int end) {
        return Convoy.scans(first, end).stream()
                .map(report -> new Input.PostScan(report, 0))
                .toList();
    }
}

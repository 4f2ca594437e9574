package dev.ambit.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A database that release 1 wrote, which every later release must open. Filters may improve, so what was stored is
 * compared exactly, and what is worked out from it only for sense. {@code -Dfixture.write=true} is how it was made,
 * and the model for a later format's fixture; this one must never be made anew.
 */
class Version1Test {
    private static final Path SOURCE = Path.of("src/test/resources/storage");
    private static final String DATABASE = "version-1.db.gz";
    private static final String READINGS = "version-1.txt";

    /** Each sample is there twice: all in a snapshot, and all in the journal. */
    private static final List<String> FORMS = List.of("snapshot", "journal");

    private static Store store;

    @BeforeAll
    static void open(@TempDir Path folder) throws IOException {
        if (Boolean.getBoolean("fixture.write")) {
            write(folder.resolve("new"));
        }
        try (InputStream fixture = new GZIPInputStream(Files.newInputStream(SOURCE.resolve(DATABASE)))) {
            Files.copy(fixture, folder.resolve("ambit.db"));
        }
        store = Stores.sqlite(folder, Stores.FOR_EVER);
    }

    @AfterAll
    static void close() {
        store.close();
    }

    private static void write(Path folder) throws IOException {
        List<String> readings = new ArrayList<>();
        try (Store fresh = Stores.sqlite(folder, Stores.FOR_EVER)) {
            long serial = 0;
            for (Map.Entry<String, TrackerConfig> sample : Samples.configs().entrySet()) {
                var feed = new Feed(sample.getValue());
                List<Input> inputs = Samples.inputs(sample.getValue());
                inputs.forEach(feed::apply);
                readings.add(reading(sample.getKey(), feed.state(), feed.updates()));
                for (String form : FORMS) {
                    Stores.create(fresh, sample.getKey() + "." + form, ++serial, sample.getValue());
                    Stores.feed(fresh, sample.getKey() + "." + form, inputs, form.equals("snapshot"));
                }
            }
            fresh.studies().start("study").finish("{\"ceot\": {}}");
        }
        Files.write(Files.createDirectories(SOURCE).resolve(READINGS), readings);
        try (OutputStream fixture = new GZIPOutputStream(Files.newOutputStream(SOURCE.resolve(DATABASE)))) {
            Files.copy(folder.resolve("ambit.db"), fixture);
        }
    }

    /** Counts, and fingerprints of every estimate's numbers, taken from the state before it was ever encoded. */
    private static String reading(String sample, TrackerState state, List<Update> history) {
        Stream<Estimate> published =
                history.stream().flatMap(update -> update.tracks().stream()).map(TrackEstimate::estimate);
        Stream<Estimate> believed = state.window().entries().stream()
                .flatMap(entry -> entry.scene().tracks().stream())
                .flatMap(track -> track.belief().estimates().stream());
        return String.format(
                Locale.ROOT,
                "%s: version %d, epoch %d, next id %d, %d scans in the window, %d open, %d updates, history %016x, beliefs %016x",
                sample,
                state.version(),
                state.epoch(),
                state.nextTrackId(),
                state.window().entries().size(),
                state.open().size(),
                history.size(),
                fingerprint(published),
                fingerprint(believed));
    }

    private static long fingerprint(Stream<Estimate> estimates) {
        return estimates
                .flatMap(estimate -> Stream.of(estimate.kinematics(), estimate.extent()))
                .mapToLong(part -> 31L * Arrays.hashCode(part.mean().toArray())
                        + Arrays.deepHashCode(part.covariance().toArray()))
                .reduce(0, (sum, next) -> 1_000_003 * sum + next);
    }

    private static List<Update> history(String id) {
        return store.history()
                .page(id, null, 1000, Long.MAX_VALUE)
                .orElseThrow()
                .updates();
    }

    private static TrackerState state(String id) {
        return store.journal().recover(id).orElseThrow().state();
    }

    @Test
    void everythingStoredOpensWhole() throws IOException {
        List<String> readings = Files.readAllLines(SOURCE.resolve(READINGS));
        assertThat(store.journal().ids("", 1000))
                .hasSize(FORMS.size() * readings.size())
                .isNotEmpty();
        for (String reading : readings) {
            String sample = reading.substring(0, reading.indexOf(':'));
            TrackerState snapshot = state(sample + ".snapshot");
            assertThat(reading(sample, snapshot, history(sample + ".snapshot"))).isEqualTo(reading);
            assertThat(history(sample + ".journal")).isEqualTo(history(sample + ".snapshot"));

            TrackerState replayed = state(sample + ".journal");
            assertThat(replayed.config())
                    .isEqualTo(snapshot.config())
                    .isEqualTo(Samples.configs().get(sample).toBuilder()
                            .minSemiAxis(0.03)
                            .build());
            assertThat(replayed.sequence()).isEqualTo(snapshot.sequence());
            assertThat(replayed.open()).isEqualTo(snapshot.open());
            assertThat(replayed.activity()).isEqualTo(snapshot.activity());
        }
        assertThat(store.studies().find("study").orElseThrow().result()).isEqualTo("{\"ceot\": {}}");
    }

    @Test
    void trackingGoesOnWithTheSameTrackAndOldBatchesAreStillKnown() {
        for (String id : store.journal().ids("", 1000)) {
            Journal.Recovered stored = store.journal().recover(id).orElseThrow();
            TrackerState state = stored.state();
            List<Receipt> archived = store.history().receipts(stored.serial(), state.epoch(), 0);
            assertThat(Tracker.apply(state, Stores.scans(0, 1).get(0), archived).answer())
                    .as(id)
                    .isEqualTo(9);

            long track = state.latest().tracks().get(0).id();
            int last = Samples.SCANS + 20;
            for (Input input : Stores.scans(Samples.SCANS, last + 1)) {
                state = Tracker.apply(state, input).state();
            }
            assertThat(state.latest().tracks())
                    .as(id)
                    .extracting(TrackEstimate::id)
                    .containsExactly(track);
            Vec2 error = state.latest().tracks().get(0).estimate().position().minus(new Vec2(5 * Convoy.time(last), 0));
            assertThat(error.length()).as(id).isLessThan(2);
        }
    }
}

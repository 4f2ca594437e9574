package dev.ambit.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.runtime.cluster.ClusterSettings;
import dev.ambit.storage.Retention;
import dev.ambit.storage.Store;
import dev.ambit.storage.jdbc.DatabaseSettings;
import dev.ambit.tracking.Update;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import reactor.core.publisher.Mono;

/** A replica with its store, in this JVM and without the web server. */
final class Rig implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofSeconds(90);
    static final Limits DEFAULT_LIMITS = new Binder().bindOrCreate("ambit.limits", Limits.class);

    final MeterRegistry meters = new SimpleMeterRegistry();
    final Store store;
    final Replica trackers;

    /** @param settings each as {@code name=value}, without the prefix {@code ambit.} */
    Rig(Path folder, String... settings) {
        var values = new MapConfigurationPropertySource();
        values.put("ambit.data-dir", folder.toString());
        for (String setting : settings) {
            values.put(
                    "ambit." + setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }
        var binder = new Binder(values);
        store = new Store(
                binder.bindOrCreate("ambit", DatabaseSettings.class),
                binder.bindOrCreate("ambit.history", Retention.class),
                meters);
        trackers = new Replica(
                store,
                binder.bindOrCreate("ambit.cluster", ClusterSettings.class),
                binder.bindOrCreate("ambit.limits", Limits.class),
                meters);
        trackers.awaitCluster();
    }

    static <T> T done(Mono<T> call) {
        return call.block(PATIENCE);
    }

    static Refusal refusal(Mono<?> call) {
        Refusal refusal = catchThrowableOfType(Refusal.class, () -> done(call));
        assertThat(refusal).as("a refusal").isNotNull();
        return refusal;
    }

    TrackerView create(String id, TrackerConfig config) {
        return done(trackers.put(id, config, List.of())).tracker();
    }

    Update scan(String id, Report report) {
        return done(trackers.postScans(id, List.of(report))).get(0);
    }

    List<Update> history(String id) {
        return done(trackers.history(id, null, 10_000)).updates();
    }

    double gauge(String name) {
        return meters.get(name).gauge().value();
    }

    @Override
    public void close() {
        trackers.close();
        store.close();
    }
}

package dev.ambit.api.stream;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.ambit.api.Offloading;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.tracking.Update;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import reactor.core.publisher.Mono;

/** Serialises an update once for each combination of options, however many subscribers are waiting for it. */
public final class StreamMessages {
    private static final long MOST_BYTES = 16 << 20;

    /** A subscriber that lags by more than this serialises for itself. */
    private static final Duration KEPT = Duration.ofSeconds(3);

    private final Map<UpdateWriter, AsyncCache<Update, byte[]>> caches = new ConcurrentHashMap<>();

    public Mono<byte[]> of(String tracker, Update update, UpdateWriter writer) {
        var message = caches.computeIfAbsent(writer, unused -> newCache())
                .get(
                        update,
                        (unused, executor) -> Offloading.on(writer.size(update), () -> writer.bytes(tracker, update))
                                .toFuture());
        // One subscriber that leaves must not cancel the others' message.
        return Mono.fromFuture(message, true);
    }

    /** Weak keys are compared by identity, which is what subscribers of a live update share. */
    private static AsyncCache<Update, byte[]> newCache() {
        return Caffeine.newBuilder()
                .weakKeys()
                .executor(Runnable::run)
                .expireAfterWrite(KEPT)
                .maximumWeight(MOST_BYTES)
                .<Update, byte[]>weigher((update, message) -> message.length)
                .buildAsync();
    }
}

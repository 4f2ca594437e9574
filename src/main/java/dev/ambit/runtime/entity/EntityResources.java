package dev.ambit.runtime.entity;

import dev.ambit.runtime.Limits;
import dev.ambit.runtime.Meters;
import dev.ambit.storage.StorageException;
import dev.ambit.storage.Store;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * What the trackers of one replica share.
 *
 * @param reading for work that waits for the database
 * @param hauling for loading large trackers and encoding their snapshots, one at a time since each takes twice its size meanwhile
 * @param filtering for work that takes long, so that light trackers do not queue behind it
 */
public record EntityResources(
        Store store,
        RequestHandler handler,
        TrackerCache cache,
        Meters meters,
        ExecutorService reading,
        ExecutorService hauling,
        ExecutorService filtering) {
    private static final int READING_THREADS = 6;
    private static final long LARGE_BYTES = 4 << 20;

    /** The pools' queues need no bound of their own: a tracker has one job at a time, and requests are bounded. */
    public static EntityResources of(Store store, Limits limits, Meters meters) {
        ExecutorService hauling = pool("hauling", 1);
        return new EntityResources(
                store,
                new RequestHandler(store, limits, meters, hauling),
                new TrackerCache(limits),
                meters,
                pool("reading", READING_THREADS),
                hauling,
                pool("filtering", Runtime.getRuntime().availableProcessors() + 2));
    }

    private static ExecutorService pool(String name, int size) {
        var threads = new CustomizableThreadFactory("ambit-" + name + "-");
        threads.setDaemon(true);
        return Executors.newFixedThreadPool(size, threads);
    }

    CompletableFuture<Optional<LoadedTracker>> load(String id) {
        return CompletableFuture.supplyAsync(() -> store.journal().storedBytes(id), reading)
                .thenComposeAsync(
                        bytes -> bytes > LARGE_BYTES
                                ? CompletableFuture.supplyAsync(() -> handler.load(id), hauling)
                                : CompletableFuture.completedFuture(bytes == 0 ? Optional.empty() : handler.load(id)),
                        reading);
    }

    /** Reads the database off the caller's thread. */
    public <T> Mono<T> read(Function<Store, Optional<T>> query) {
        return Mono.fromCallable(() -> query.apply(store).orElse(null))
                .onErrorMap(StorageException.class, StorageException::refusal)
                .subscribeOn(Schedulers.boundedElastic());
    }

    public void close() {
        List.of(reading, hauling, filtering).forEach(ExecutorService::shutdown);
    }
}

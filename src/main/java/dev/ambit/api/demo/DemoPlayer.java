package dev.ambit.api.demo;

import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.runtime.Trackers;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.retry.Retry;

/** Posts a demo's scans to its tracker at a steady pace, as a client would. Each demo plays once at a time. */
final class DemoPlayer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(DemoPlayer.class);

    /** However slowly its scans are taken in. */
    private static final Duration LONGEST = Duration.ofMinutes(10);

    private static final int RETRIES = 5;
    private static final Duration FIRST_RETRY = Duration.ofMillis(600);

    private final Trackers trackers;
    private final Function<Demo, Duration> pace;
    private final Map<Demo, Disposable.Swap> playing = new EnumMap<>(Demo.class);

    DemoPlayer(Trackers trackers, Function<Demo, Duration> pace) {
        this.trackers = trackers;
        this.pace = pace;
        for (Demo demo : Demo.values()) {
            playing.put(demo, Disposables.swap());
        }
    }

    /** Completes once the demo has a fresh tracker. It then plays to its end, or until that tracker is deleted. */
    Mono<Void> start(Demo demo) {
        TrackerConfig config = demo.config();
        return removeEarlier(demo, config)
                .then(Mono.defer(() -> trackers.put(demo.trackerId(), config, List.of())))
                .doOnSuccess(created -> slot(demo).update(play(demo)))
                .then();
    }

    boolean isPlaying(Demo demo) {
        Disposable run = slot(demo).get();
        return run != null && !run.isDisposed();
    }

    @Override
    public void close() {
        playing.values().forEach(Disposable::dispose);
    }

    private Disposable.Swap slot(Demo demo) {
        return Objects.requireNonNull(playing.get(demo));
    }

    /** An earlier run's tracker is known by its nodes, since its links and tuning are there to be played with. */
    private Mono<Void> removeEarlier(Demo demo, TrackerConfig config) {
        String id = demo.trackerId();
        return trackers.get(id)
                .flatMap(earlier -> {
                    if (!nodeIds(earlier.config()).equals(nodeIds(config))) {
                        throw new Refusal(
                                Refusal.Reason.CONFLICT,
                                "The tracker " + id + " has other nodes than the demo's, so it was left alone. "
                                        + "Delete it to run the demo.");
                    }
                    slot(demo).update(null);
                    return trackers.delete(id);
                })
                .onErrorComplete(failure -> hasReason(failure, Refusal.Reason.NOT_FOUND));
    }

    private Disposable play(Demo demo) {
        String id = demo.trackerId();
        return demo.scans()
                .subscribeOn(Schedulers.boundedElastic())
                // One scan is simulated ahead, so that making it does not slow the pace.
                .concatMap(scan -> Mono.when(post(id, scan), Mono.delay(pace.apply(demo))), 1)
                // The stream ends when any replica deletes the tracker, even if one of its name is made again at once.
                .takeUntilOther(trackers.stream(id, null).ignoreElements())
                .take(LONGEST)
                .onErrorComplete(failure -> hasReason(failure, Refusal.Reason.NOT_FOUND))
                .subscribe(
                        null, failure -> LOG.warn("The {} demo stopped early: {}", demo.label(), failure.toString()));
    }

    private Mono<?> post(String id, Report scan) {
        return Mono.defer(() -> trackers.postScans(id, List.of(scan)))
                .retryWhen(Retry.backoff(RETRIES, FIRST_RETRY)
                        .filter(failure -> hasReason(failure, Refusal.Reason.OVERLOADED)
                                || hasReason(failure, Refusal.Reason.UNAVAILABLE)));
    }

    private static List<String> nodeIds(TrackerConfig config) {
        return config.nodes().stream().map(Node::id).toList();
    }

    private static boolean hasReason(Throwable failure, Refusal.Reason reason) {
        return failure instanceof Refusal refusal && refusal.reason() == reason;
    }
}

package dev.ambit.runtime;

import dev.ambit.model.Batch;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.storage.EventLog;
import dev.ambit.storage.History;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.events.Counts;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The trackers of the whole cluster, from any replica. No call blocks or filters on the caller's thread. A result is
 * given only once what it reports is stored, and a request that fails with a {@link Refusal} changed nothing, unless
 * its reason is {@code UNAVAILABLE}: that one may have been stored, and is harmless to repeat.
 */
public interface Trackers {
    /**
     * Creates a tracker or, given its current tag, changes it.
     *
     * @param ifMatch the tags of which the tracker must have one; {@code "*"} stands for any. Empty only creates, or
     *     confirms the same configuration
     */
    Mono<Configured> put(String id, TrackerConfig config, List<String> ifMatch);

    Mono<TrackerView> get(String id);

    /** Up to {@code limit} ids after the given one, in order. */
    Mono<List<String>> ids(@Nullable String after, int limit);

    /** Removes it with its data, and completes its streams. */
    Mono<Void> delete(String id);

    Mono<Void> reset(String id);

    /** Takes in scans in order, all or none, and gives the update that answers each. */
    Mono<List<Update>> postScans(String id, List<Report> reports);

    /** Refuses scans of ascending times if {@link #postScans} would now refuse one, and changes nothing. */
    Mono<Void> checkScans(String id, List<Report> reports);

    Mono<Void> postBatch(String id, double time, Batch batch);

    /** The learnt background of each sensor that has one, with the pose from which it was seen. */
    Mono<List<Update.Sample>> backgrounds(String id);

    /** Empty before the first update. */
    Mono<Update> latest(String id);

    /** Up to {@code limit} updates after a sequence, or from the oldest that is kept; fewer if they are large. */
    default Mono<HistoryPage> history(String id, @Nullable Long after, int limit) {
        return history(id, after, limit, false);
    }

    /** The same, with or without the detections that are kept. */
    Mono<HistoryPage> history(String id, @Nullable Long after, int limit, boolean detections);

    /** The part of history in which the updates from one time to another lie. */
    Mono<History.Sequences> sequences(String id, double from, double to);

    /** About {@code limit} events of the updates after a sequence. */
    Mono<EventLog.Page> events(String id, long after, int limit);

    Mono<Counts> counts(String id, Counts.Query query);

    /**
     * The latest update, or all after a sequence, and then each new one: each once and in order. Subscribers on one
     * replica get the same instance of a live update. It fails with {@code OVERLOADED} if the subscriber falls too far
     * behind, and with {@code UNAVAILABLE} if this replica cannot go on.
     */
    Flux<Update> stream(String id, @Nullable Long after);

    /** The outcome of {@link #put}. */
    record Configured(TrackerView tracker, boolean created) {}

    /**
     * A page of history.
     *
     * @param oldest the first sequence that is still kept
     * @param newest the latest sequence
     */
    record HistoryPage(List<Update> updates, long oldest, long newest) {}
}

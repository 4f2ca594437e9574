package dev.ambit.api.recordings;

import dev.ambit.formats.export.UpdateEncoder;
import dev.ambit.formats.export.UpdateFormat;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.formats.recording.SortedScans;
import dev.ambit.formats.recording.SortedScans.Located;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.runtime.TrackerView;
import dev.ambit.runtime.Trackers;
import dev.ambit.tracking.Update;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;

/** Plays a file's scans into a tracker, once they have passed their {@link DryRun}. It blocks. */
final class Playback {
    private final Trackers trackers;
    private final TrackerView tracker;
    private final long total;
    private long applied;
    private long repeats;

    Playback(Trackers trackers, TrackerView tracker, long total) {
        this.trackers = trackers;
        this.tracker = tracker;
        this.total = total;
    }

    /** Writes the update that answers each scan. */
    void apply(SortedScans scans, UpdateFormat format, OutputStream reply) {
        try {
            UpdateEncoder encoder = format.encoder(tracker.id(), tracker.config(), UpdateWriter.PLAIN);
            reply.write(encoder.start());
            SortedScans.Pass pass = scans.pass();
            for (List<Located> chunk = pass.chunk(); !chunk.isEmpty(); chunk = pass.chunk()) {
                post(chunk, encoder, reply);
            }
            reply.write(encoder.end());
            reply.flush();
        } catch (IOException e) {
            throw stopped(noSpace(e));
        } catch (Refusal refusal) {
            throw stopped(refusal);
        }
    }

    /** How many of the scans the tracker did not have before. */
    long added() {
        return applied - repeats;
    }

    static Refusal noSpace(IOException cause) {
        return new Refusal(
                Reason.UNAVAILABLE, "The server's temporary folder cannot take this file: " + cause.getMessage() + ".");
    }

    private void post(List<Located> chunk, UpdateEncoder encoder, OutputStream reply) throws IOException {
        List<Update> updates;
        try {
            updates = Objects.requireNonNull(trackers.postScans(tracker.id(), Located.reports(chunk))
                    .retryWhen(applied == 0 ? RetryPolicy.FOR_ROOM : RetryPolicy.FOR_SERVICE)
                    .block());
        } catch (Refusal refusal) {
            if (refusal.reason() != Reason.TOO_LARGE || chunk.size() == 1) {
                throw refusal;
            }
            post(chunk.subList(0, chunk.size() / 2), encoder, reply);
            post(chunk.subList(chunk.size() / 2, chunk.size()), encoder, reply);
            return;
        }
        applied += chunk.size();
        for (Update update : updates) {
            repeats += update.sequence() <= tracker.sequence() ? 1 : 0;
            reply.write(encoder.next(update));
        }
    }

    private Refusal stopped(Refusal cause) {
        return applied == 0
                ? cause
                : new Refusal(
                        cause.reason(),
                        "The upload stopped after " + applied + " of its " + total + " scans, which stay applied. "
                                + cause.detail() + " Sending the file again does not count them twice.");
    }
}

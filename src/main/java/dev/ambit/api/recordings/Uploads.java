package dev.ambit.api.recordings;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.ambit.formats.export.UpdateFormat;
import dev.ambit.formats.io.ScratchFile;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.formats.recording.RecordingReader;
import dev.ambit.formats.recording.SortedScans;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.runtime.TrackerView;
import dev.ambit.runtime.Trackers;
import dev.ambit.tracking.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/** Works through uploaded recordings on threads of its own, so that a client that leaves cannot stop one half-way. */
@Component
final class Uploads implements DisposableBean {
    private static final int MOST_AT_WORK = 4;
    private static final int MOST_WAITING = 64;

    private final Trackers trackers;
    private final ThreadPoolExecutor workers = new ThreadPoolExecutor(
            MOST_AT_WORK,
            MOST_AT_WORK,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(MOST_WAITING),
            new CustomizableThreadFactory("ambit-upload-"));

    /** Two files for one tracker take turns, so that neither undoes the other's check. */
    private final LoadingCache<String, Object> turns =
            Caffeine.newBuilder().weakValues().build(tracker -> new Object());

    Uploads(Trackers trackers) {
        this.trackers = trackers;
        workers.allowCoreThreadTimeOut(true);
    }

    /** Takes the upload over. The result is the caller's to close. */
    CompletableFuture<UploadResult> play(String id, Upload upload, Consumer<String> nodeCheck, UpdateFormat format) {
        return submit(upload, file -> {
            synchronized (turns.get(id)) {
                TrackerView tracker = Objects.requireNonNull(trackers.get(id).block());
                try (SortedScans scans = RecordingReader.read(file, Setup.of(tracker.config()), nodeCheck)) {
                    return play(tracker, scans, format, file.warnings());
                }
            }
        });
    }

    /** Takes the upload over. */
    <T> CompletableFuture<T> submit(Upload upload, IOFunction<RecordingFile, T> work) {
        try {
            return CompletableFuture.supplyAsync(() -> workOn(upload, work), workers);
        } catch (RejectedExecutionException e) {
            IOUtils.closeQuietly(upload);
            throw new Refusal(Reason.OVERLOADED, "Too many recordings are waiting. Send this one again in a moment.");
        }
    }

    @Override
    public void destroy() {
        workers.shutdownNow();
    }

    private static <T> T workOn(Upload upload, IOFunction<RecordingFile, T> work) {
        try (upload) {
            return work.apply(upload.file());
        } catch (IOException e) {
            throw Playback.noSpace(e);
        } catch (UncheckedIOException e) {
            throw Playback.noSpace(Objects.requireNonNull(e.getCause()));
        }
    }

    private UploadResult play(TrackerView tracker, SortedScans scans, UpdateFormat format, List<String> warnings)
            throws IOException {
        long count = new DryRun(trackers, tracker).check(scans);
        var reply = new ScratchFile();
        try {
            var playback = new Playback(trackers, tracker, count);
            playback.apply(scans, format, reply.out());
            return new UploadResult(reply, count, playback.added(), warnings);
        } catch (RuntimeException e) {
            reply.close();
            throw e;
        }
    }
}

package dev.ambit.storage.codec;

import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import dev.ambit.model.sensor.Cleaned;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.events.Journey;
import dev.ambit.tracking.time.OpenScan;
import dev.ambit.tracking.time.Window;
import java.util.List;

/** About how many bytes things take in memory. Their binary forms take less, unless ids are long. */
public final class MemorySizes {
    private static final int BATCH = 160;
    private static final int ESTIMATE = 500;
    private static final int POINT = 2 * Double.BYTES;
    private static final int NODE = 300;
    private static final int LINK = 32;

    /** With its share of the index that is built over the edges. */
    private static final int CORNER = 200;

    private static final int JOURNEY = 400;
    private static final int STAY = 100;

    private MemorySizes() {}

    public static long of(Batch batch) {
        PointRows rows = batch.rows();
        Cleaned cleaned = batch.cleaned();
        long extras = cleaned == null
                ? 0
                : cleaned.marks().bytes()
                        + (cleaned.sight() == null ? 0 : cleaned.sight().bytes());
        return BATCH + batch.node().length() + extras + (rows == null ? (long) POINT * batch.size() : rows.bytes());
    }

    public static long of(Report report) {
        return BATCH + of(report.batches());
    }

    static long of(Input input) {
        if (input instanceof Input.PostScan post) {
            return of(post.report());
        }
        return input instanceof Input.PostBatch post ? of(post.batch()) : BATCH;
    }

    public static long of(Update update) {
        long bytes = BATCH * (1L + update.events().size());
        for (TrackEstimate track : update.tracks()) {
            bytes += ESTIMATE * (1L + track.nodes().size());
        }
        for (Update.Sample sample : update.detections()) {
            bytes += BATCH + (long) POINT * sample.points().size();
        }
        return bytes;
    }

    /** All that a snapshot holds. */
    public static long of(TrackerState state) {
        long bytes = state.window().bytes() + (long) NODE * state.activity().size();
        bytes += CORNER * state.setup().outlines().corners();
        for (Track track : state.window().base().tracks()) {
            bytes += (long) ESTIMATE * track.belief().size();
        }
        for (Journey journey : state.journeys().current()) {
            bytes += JOURNEY
                    + (long) STAY
                            * (journey.stays().size() + journey.crossings().size());
        }
        for (SensorMemory sensor : state.sensors()) {
            bytes += sensor.bytes();
        }
        for (OpenScan scan : state.open()) {
            bytes += of(scan.batches());
        }
        Update latest = state.latest();
        return latest == null ? bytes : bytes + of(latest);
    }

    /** The networks that a state holds, which are not stored but worked out from its configurations. */
    public static long ofNetworks(TrackerState state) {
        Setup previous = state.setup();
        long links = previous.network().topology().linkCount();
        List<Window.Entry> entries = state.window().entries();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Setup setup = entries.get(i).setup();
            links += setup.equals(previous) ? 0 : setup.network().topology().linkCount();
            previous = setup;
        }
        return LINK * links;
    }

    private static long of(List<Batch> batches) {
        long bytes = 0;
        for (Batch batch : batches) {
            bytes += of(batch);
        }
        return bytes;
    }
}

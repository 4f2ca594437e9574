package dev.ambit.tracking.time;

import dev.ambit.filter.LocalBelief;
import dev.ambit.model.Detections;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.tracking.Receipt;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.alignment.Alignment;
import dev.ambit.tracking.alignment.Unlearning;
import dev.ambit.tracking.association.prior.ClutterMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The recent scans, each with the scene after it, so that a late batch can be put in its place and the rest replayed.
 *
 * @param base the scene before the first entry; nothing at or before its time can be taken in
 */
public record Window(Scene base, List<Entry> entries) {
    public static final Window EMPTY = new Window(Scene.EMPTY, List.of());

    public static final int MOST_SCANS = 4096;
    public static final long MOST_BYTES = 48L << 20;

    /**
     * One scan.
     *
     * @param setup the configuration that was in force for it
     * @param scan as it was reported, before alignment
     * @param receipts of the updates that took in its batches
     * @param bytes about how much memory it holds
     */
    public record Entry(Setup setup, Scan scan, List<Receipt> receipts, Scene scene, long bytes) {
        public Entry {
            receipts = List.copyOf(receipts);
        }

        public static Entry of(Setup setup, Scan scan, List<Receipt> receipts, Scene scene) {
            long bytes = scene.alignment().bytesNewAt(scan.time());
            for (Observation observation : scan.observations()) {
                Detections detections = observation.detections();
                bytes += 200
                        + 16L * detections.size()
                        + 8L * detections.covariances().size();
                bytes += detections.marks().bytes()
                        + (observation.sight() == null ? 0 : observation.sight().bytes());
            }
            for (ClutterMap map : scene.clutter()) {
                bytes += 8L * map.entries().size();
            }
            for (Track track : scene.tracks()) {
                for (LocalBelief node : track.belief().nodes()) {
                    bytes += 500 + 8L * node.memory().size();
                }
            }
            return new Entry(setup, scan, receipts, scene, bytes);
        }

        static Entry after(Scene before, Setup setup, Scan scan, List<Receipt> receipts, LongSupplier ids) {
            Alignment alignment = setup.aligner().after(before.alignment(), scan);
            Scan corrected = setup.aligner().corrected(scan, alignment);
            Scene start = Unlearning.of(before.adaptedTo(setup), alignment, setup.filter());
            Scene scene = setup.trackManager().advance(start, corrected, ids);
            return of(setup, scan, receipts, scene.withAlignment(alignment));
        }

        Entry withScene(Scene scene) {
            return new Entry(setup, scan, receipts, scene, bytes);
        }

        public double time() {
            return scan.time();
        }
    }

    public Window {
        entries = List.copyOf(entries);
    }

    /** The scene after the newest scan. */
    public Scene scene() {
        return sceneAt(entries.size());
    }

    /** About how much memory it holds. */
    public long bytes() {
        long bytes = 0;
        for (Entry entry : entries) {
            bytes += entry.bytes();
        }
        return bytes;
    }

    public Entry newest() {
        return entries.get(entries.size() - 1);
    }

    /** The entry at this time or else the next one, if the time is not beyond the newest. */
    @Nullable
    public Entry from(double time) {
        int index = indexOf(time);
        return index < entries.size() ? entries.get(index) : null;
    }

    /** With a scan in its place, joined to any of the same time, and all later scans replayed. */
    public Window with(Setup setup, Scan scan, Receipt receipt, LongSupplier ids) {
        int index = indexOf(scan.time());
        List<Entry> changed = new ArrayList<>(entries.size() + 1);
        changed.addAll(entries.subList(0, index));
        List<Observation> observations = new ArrayList<>(scan.observations());
        List<Receipt> receipts = new ArrayList<>();
        int next = index;
        if (next < entries.size() && entries.get(next).time() == scan.time()) {
            observations.addAll(entries.get(next).scan().observations());
            receipts.addAll(entries.get(next++).receipts());
        }
        receipts.add(receipt);
        // The order of the nodes, not of arrival, so that every order of delivery gives one result.
        observations.sort(Comparator.comparingInt(Observation::node));
        changed.add(Entry.after(sceneAt(index), setup, new Scan(scan.time(), observations), receipts, ids));
        for (Entry later : entries.subList(next, entries.size())) {
            Scene before = changed.get(changed.size() - 1).scene();
            changed.add(Entry.after(before, later.setup(), later.scan(), later.receipts(), ids));
        }
        return new Window(base, changed);
    }

    /** Without the scans that are older than {@code lateWindow}, or that it has no room for. */
    public Window trimmed(double lateWindow) {
        double newest = scene().time();
        long bytes = bytes();
        int first = 0;
        while (first < entries.size()
                && (isTooLate(entries.get(first).time(), newest, lateWindow)
                        || entries.size() - first > MOST_SCANS
                        || bytes > MOST_BYTES)) {
            bytes -= entries.get(first++).bytes();
        }
        return first == 0 ? this : new Window(sceneAt(first), entries.subList(first, entries.size()));
    }

    /** A time exactly {@code lateWindow} behind is in time, however its decimals were rounded. */
    static boolean isTooLate(double time, double newest, double lateWindow) {
        return newest - time > lateWindow + 2 * Math.ulp(Math.max(Math.abs(newest), Math.abs(time)));
    }

    /** The last scene before a time. */
    public Scene sceneBefore(double time) {
        return sceneAt(indexOf(time));
    }

    private Scene sceneAt(int index) {
        return index == 0 ? base : entries.get(index - 1).scene();
    }

    /** Searches from the end, where nearly every time belongs. */
    private int indexOf(double time) {
        int index = entries.size();
        while (index > 0 && entries.get(index - 1).time() >= time) {
            index--;
        }
        return index;
    }
}

package dev.ambit.tracking;

import dev.ambit.math.Vec2;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.tracking.time.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What a tracker says after a scan.
 *
 * @param sequence counts from 1 without gaps
 * @param revised whether it takes in a late batch; its time is then the newest scan's
 * @param ended ids that were in the previous update and are not in this one
 * @param detections those just taken in, in the world frame and thinned, for display
 * @param origin the tracker's, by which its positions become longitude and latitude
 * @param events what tracks did at zones and lines; each is in exactly one update
 */
public record Update(
        long sequence,
        double time,
        boolean revised,
        List<TrackEstimate> tracks,
        List<Long> ended,
        List<Sample> detections,
        @Nullable GeodeticOrigin origin,
        List<TrackEvent> events) {
    /** About the most detections that an update shows. */
    private static final int MOST_SHOWN = 2000;

    /**
     * Some of one node's detections.
     *
     * @param position where the sensor was, if that is known
     */
    public record Sample(
            String node, Points points, @Nullable Vec2 position, double heading) {
        public Sample(String node, Points points) {
            this(node, points, null, 0);
        }

        static Sample of(String node, Observation observation) {
            return new Sample(node, observation.detections().points(), observation.position(), observation.heading());
        }

        Sample thinned(int stride) {
            return new Sample(node, points.thinned(stride), position, heading);
        }
    }

    public Update {
        tracks = List.copyOf(tracks);
        ended = List.copyOf(ended);
        detections = List.copyOf(detections);
        events = List.copyOf(events);
    }

    /** With no events. */
    public Update(
            long sequence,
            double time,
            boolean revised,
            List<TrackEstimate> tracks,
            List<Long> ended,
            List<Sample> detections,
            @Nullable GeodeticOrigin origin) {
        this(sequence, time, revised, tracks, ended, detections, origin, List.of());
    }

    public Update withDetections(List<Sample> detections) {
        return new Update(sequence, time, revised, tracks, ended, detections, origin, events);
    }

    Update withEvents(List<TrackEvent> events) {
        return new Update(sequence, time, revised, tracks, ended, detections, origin, events);
    }

    /** The update that follows {@code previous}, for the newest scan in the window and the batches that came with it. */
    static Update after(@Nullable Update previous, Window.Entry newest, boolean revised, List<Sample> detections) {
        Scene scene = newest.scene();
        List<TrackEstimate> tracks = new ArrayList<>();
        for (Track track : scene.tracks()) {
            if (track.isPublished()) {
                tracks.add(TrackEstimate.of(track, scene, newest.setup().config()));
            }
        }
        tracks.sort(Comparator.comparingLong(TrackEstimate::id));
        return new Update(
                previous == null ? 1 : previous.sequence + 1,
                scene.time(),
                revised,
                tracks,
                previous == null ? List.of() : previous.missingFrom(tracks),
                thinned(detections),
                newest.setup().config().origin());
    }

    private List<Long> missingFrom(List<TrackEstimate> later) {
        Set<Long> missing = new TreeSet<>();
        tracks.forEach(track -> missing.add(track.id()));
        later.forEach(track -> missing.remove(track.id()));
        return List.copyOf(missing);
    }

    private static List<Sample> thinned(List<Sample> samples) {
        int count = 0;
        for (Sample sample : samples) {
            count += sample.points().size();
        }
        int stride = (count + MOST_SHOWN - 1) / MOST_SHOWN;
        return stride <= 1
                ? samples
                : samples.stream().map(sample -> sample.thinned(stride)).toList();
    }
}

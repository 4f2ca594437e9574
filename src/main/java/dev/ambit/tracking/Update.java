package dev.ambit.tracking;

import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Points;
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
 * @param detections those just taken in, in the world frame and thinned, for display; history does not keep them
 * @param origin the tracker's, by which its positions become longitude and latitude
 */
public record Update(
        long sequence,
        double time,
        boolean revised,
        List<TrackEstimate> tracks,
        List<Long> ended,
        List<Sample> detections,
        @Nullable GeodeticOrigin origin) {
    /** About the most detections that an update shows. */
    private static final int MOST_SHOWN = 2000;

    /** Some of one node's detections. */
    public record Sample(String node, Points points) {}

    public Update {
        tracks = List.copyOf(tracks);
        ended = List.copyOf(ended);
        detections = List.copyOf(detections);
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
                : samples.stream()
                        .map(sample -> new Sample(sample.node(), sample.points().thinned(stride)))
                        .toList();
    }
}

package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import java.util.List;

/**
 * Brings detections that have times of their own to the time of their scan. Each that lies in a track's path is moved by
 * that track's velocity. The others keep their delays, for whichever track the search gives them to.
 */
final class Deskewing {
    private final Observation observation;
    private double earliest;
    private double latest;

    Deskewing(Observation given, List<Forecast> tracks, Catalogue catalogue) {
        Detections detections = given.detections();
        Marks marks = detections.marks();
        if (!marks.has(Mark.DELAY) || detections.size() == 0) {
            observation = given;
            return;
        }
        float[] delays = new float[detections.size()];
        marks.column(Mark.DELAY).get(delays);
        earliest = latest = delays[0];
        for (float delay : delays) {
            earliest = Math.min(earliest, delay);
            latest = Math.max(latest, delay);
        }
        var paths = new BoxIndex(catalogue.typical.length().mean());
        for (int k = 0; k < tracks.size(); k++) {
            tracks.get(k).enter(k, paths, Math.sqrt(detections.noise(0).largerEigenvalue()), earliest, latest);
        }
        double[] moved = new double[2 * delays.length];
        for (int i = 0; i < delays.length; i++) {
            int track = paths.at(detections.points().x(i), detections.points().y(i));
            Vec2 velocity = track == BoxIndex.NONE
                    ? Vec2.ZERO
                    : tracks.get(track).estimate.velocity();
            moved[2 * i] = detections.points().x(i) - velocity.x() * delays[i];
            moved[2 * i + 1] = detections.points().y(i) - velocity.y() * delays[i];
            delays[i] = track == BoxIndex.NONE ? delays[i] : 0;
        }
        observation = given.withDetections(
                new Detections(Points.wrap(moved), detections.covariances(), marks.with(Mark.DELAY, delays)));
    }

    Observation observation() {
        return observation;
    }

    /** The seconds from the earliest detection to the latest. */
    double duration() {
        return latest - earliest;
    }
}

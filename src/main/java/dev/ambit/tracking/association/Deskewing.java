package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Region;
import dev.ambit.tracking.association.view.Vantage;
import java.util.List;

/**
 * Brings detections that have times of their own to the time of their scan. Each that lies in a track's path is moved by
 * that track's velocity. The others keep their delays, for whichever track the search gives them to.
 */
final class Deskewing {
    private final Observation given;
    private final Detections detections;
    private double earliest;
    private double latest;

    Deskewing(Observation given, List<Forecast> tracks, Catalogue catalogue) {
        this.given = given;
        Detections found = given.detections();
        Marks marks = found.marks();
        if (!marks.has(Mark.DELAY) || found.size() == 0) {
            detections = found;
            return;
        }
        float[] delays = new float[found.size()];
        marks.column(Mark.DELAY).get(delays);
        earliest = latest = delays[0];
        for (float delay : delays) {
            earliest = Math.min(earliest, delay);
            latest = Math.max(latest, delay);
        }
        var paths = new BoxIndex(catalogue.typical.length().mean());
        for (int k = 0; k < tracks.size(); k++) {
            tracks.get(k).enter(k, paths, Math.sqrt(found.noise(0).largerEigenvalue()), earliest, latest);
        }
        double[] moved = new double[2 * delays.length];
        for (int i = 0; i < delays.length; i++) {
            int track = paths.at(found.points().x(i), found.points().y(i));
            Vec2 velocity = track == BoxIndex.NONE
                    ? Vec2.ZERO
                    : tracks.get(track).estimate.velocity();
            moved[2 * i] = found.points().x(i) - velocity.x() * delays[i];
            moved[2 * i + 1] = found.points().y(i) - velocity.y() * delays[i];
            delays[i] = track == BoxIndex.NONE ? delays[i] : 0;
        }
        detections = new Detections(Points.wrap(moved), found.covariances(), marks.with(Mark.DELAY, delays));
    }

    Vantage vantage(int slot, Node node, Region region, Catalogue catalogue) {
        return new Vantage(slot, given, detections, latest - earliest, node, region, catalogue);
    }
}

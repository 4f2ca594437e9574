package dev.ambit.filter.fit;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import java.util.ArrayList;
import java.util.List;

/**
 * One sensor's detections of an object, at least one, with their first two moments.
 *
 * @param scatter the mean square about {@code mean}, divided by the count
 * @param noise the mean of the detections' noise covariances
 */
public record View(Observation observation, Vec2 mean, Sym2 scatter, Sym2 noise) {
    static List<View> of(List<Observation> observations) {
        List<View> views = new ArrayList<>(observations.size());
        for (Observation observation : observations) {
            if (observation.detections().size() > 0) {
                views.add(of(observation));
            }
        }
        return views;
    }

    private static View of(Observation observation) {
        Detections detections = observation.detections();
        Points points = detections.points();
        double share = 1.0 / points.size();
        double sx = 0, sy = 0, sxx = 0, sxy = 0, syy = 0;
        for (int i = 1; i < points.size(); i++) {
            // About the first point, since large coordinates would cancel.
            sx += points.x(i) - points.x(0);
            sy += points.y(i) - points.y(0);
        }
        Vec2 mean = points.get(0).plus(new Vec2(sx, sy).times(share));
        for (int i = 0; i < points.size(); i++) {
            double dx = points.x(i) - mean.x();
            double dy = points.y(i) - mean.y();
            sxx += dx * dx;
            sxy += dx * dy;
            syy += dy * dy;
        }
        Sym2 noise = detections.noise(0);
        if (!detections.hasCommonNoise()) {
            for (int i = 1; i < points.size(); i++) {
                noise = noise.plus(detections.noise(i));
            }
            noise = noise.times(share);
        }
        return new View(observation, mean, new Sym2(sxx, sxy, syy).times(share), noise);
    }

    public Points points() {
        return observation.detections().points();
    }

    public int count() {
        return points().size();
    }

    /** The mean square of the detections about a point. */
    public Sym2 scatterAbout(Vec2 point) {
        Vec2 d = mean.minus(point);
        return scatter.plus(new Sym2(d.x() * d.x(), d.x() * d.y(), d.y() * d.y()));
    }
}

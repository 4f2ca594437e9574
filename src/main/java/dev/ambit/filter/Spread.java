package dev.ambit.filter;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Observation;
import java.util.List;

/**
 * The first two moments of a scan's detections, all sensors together.
 *
 * @param scatter the sample covariance; zero for a single detection
 * @param noise the mean of their noise covariances
 */
public record Spread(int count, Vec2 mean, Sym2 scatter, Sym2 noise) {
    /** For observations with at least one detection among them. */
    public static Spread of(List<Observation> observations) {
        Vec2 first = observations.stream()
                .map(Observation::detections)
                .filter(d -> d.size() > 0)
                .findFirst()
                .orElseThrow()
                .point(0);
        int count = 0;
        double sx = 0, sy = 0, sxx = 0, sxy = 0, syy = 0, nxx = 0, nxy = 0, nyy = 0;
        for (Observation observation : observations) {
            Detections detections = observation.detections();
            for (int i = 0; i < detections.size(); i++, count++) {
                // About the first point, since large coordinates would cancel.
                Vec2 d = detections.point(i).minus(first);
                sx += d.x();
                sy += d.y();
                sxx += d.x() * d.x();
                sxy += d.x() * d.y();
                syy += d.y() * d.y();
                Sym2 noise = detections.noise(i);
                nxx += noise.xx();
                nxy += noise.xy();
                nyy += noise.yy();
            }
        }
        Sym2 squares = new Sym2(sxx - sx * sx / count, sxy - sx * sy / count, syy - sy * sy / count);
        return new Spread(
                count,
                first.plus(new Vec2(sx, sy).times(1.0 / count)),
                squares.times(1.0 / Math.max(1, count - 1)),
                new Sym2(nxx, nxy, nyy).times(1.0 / count));
    }
}

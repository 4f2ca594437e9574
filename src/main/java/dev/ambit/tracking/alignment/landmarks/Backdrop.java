package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.KeyIndex;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import dev.ambit.model.sensor.Sight;
import java.util.ArrayList;
import java.util.List;

/**
 * The structure that a standing scanner has learnt as background. Its points are gone from the observation, but each
 * thing that stands still ends the sensor's {@link Sight}, which so gives a coarse outline of it in every scan.
 */
final class Backdrop {
    private static final double BEARING = 2 * Math.PI / Sight.BEARINGS;

    /** A bearing has its least range, which on a slanting face lies about this share of the bearing off its middle. */
    private static final double OFF_MIDDLE = 0.3;

    private Backdrop() {}

    /** The ends of the sight that lie over about {@code reach} from every detection, whose own noise is given. */
    static Detections of(Observation seen, double reach, double noise) {
        Sight sight = seen.sight();
        Vec2 sensor = seen.position();
        List<Vec2> ends = new ArrayList<>();
        if (!seen.sifted() || sight == null || sensor == null) {
            return Detections.of(Points.NONE, Sym2.isotropic(noise * noise));
        }
        KeyIndex foreground = cellsNear(seen.detections().points(), reach);
        short[] table = sight.table();
        for (int bearing = 0; bearing < Sight.BEARINGS; bearing++) {
            for (int step = 0; step < Sight.STEPS && range(table, bearing, step) > 0; step++) {
                double slant = Math.signum(range(table, bearing - 1, step) - range(table, bearing, step))
                        + Math.signum(range(table, bearing, step) - range(table, bearing + 1, step));
                double angle = sight.turn() + BEARING * (bearing + 0.5 + OFF_MIDDLE * slant / 2);
                Vec2 end = sensor.plus(new Vec2(range(table, bearing, step), 0).rotated(angle));
                if (foreground.find(cell(end.x(), end.y(), reach)) == KeyIndex.ABSENT) {
                    ends.add(end);
                }
            }
        }
        Detections outline = Detections.of(Points.of(ends), i -> {
            Vec2 ray = ends.get(i).minus(sensor);
            return Sym2.isotropic(noise * noise + BEARING * BEARING * ray.dot(ray) / 12);
        });
        return outline.withMarks(Marks.NONE.with(Mark.MOVED, new float[ends.size()]));
    }

    /** 0 if there is no such step. */
    private static double range(short[] table, int bearing, int step) {
        return (double) table[Math.floorMod(bearing, Sight.BEARINGS) * Sight.STRIDE + 1 + 2 * step] / Sight.range(1);
    }

    private static KeyIndex cellsNear(Points points, double side) {
        var cells = new KeyIndex(points.size() / 4);
        for (int i = 0; i < points.size(); i++) {
            for (int corner = 0; corner < 4; corner++) {
                double x = points.x(i) + side * ((corner & 1) - 0.5);
                double y = points.y(i) + side * ((corner >> 1) - 0.5);
                cells.add(cell(x, y, side));
            }
        }
        return cells;
    }

    private static long cell(double x, double y, double side) {
        return KeyIndex.cell((long) Math.floor(x / side), (long) Math.floor(y / side));
    }
}

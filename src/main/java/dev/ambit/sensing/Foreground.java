package dev.ambit.sensing;

import dev.ambit.model.Points;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import java.util.function.IntToDoubleFunction;

/** The detections that cleaning leaves, in the world frame, while their marks are being added. */
final class Foreground {
    final Points points;
    Marks marks = Marks.NONE;

    Foreground(int size, IntToDoubleFunction x, IntToDoubleFunction y) {
        double[] packed = new double[2 * size];
        for (int k = 0; k < size; k++) {
            packed[2 * k] = x.applyAsDouble(k);
            packed[2 * k + 1] = y.applyAsDouble(k);
        }
        points = Points.wrap(packed);
    }

    /** Some returns just as they are. */
    static Foreground unthinned(Sweep sweep, int[] members, int count) {
        var foreground = new Foreground(
                count, k -> sweep.origin.x() + sweep.x[members[k]], k -> sweep.origin.y() + sweep.y[members[k]]);
        if (sweep.hasZ) {
            foreground.mark(Mark.BOTTOM, k -> sweep.origin.z() + sweep.z[members[k]]);
            foreground.mark(Mark.TOP, k -> sweep.origin.z() + sweep.z[members[k]]);
        }
        if (sweep.delay.length > 0) {
            foreground.mark(Mark.DELAY, k -> sweep.delay[members[k]]);
        }
        if (sweep.doppler.length > 0) {
            foreground.mark(Mark.DOPPLER, k -> sweep.doppler[members[k]]);
        }
        return foreground;
    }

    /** A mark that is known of no detection is left out. */
    void mark(Mark mark, IntToDoubleFunction valueAt) {
        float[] column = new float[points.size()];
        boolean known = false;
        for (int k = 0; k < column.length; k++) {
            column[k] = (float) valueAt.applyAsDouble(k);
            known |= !Float.isNaN(column[k]);
        }
        marks = known ? marks.with(mark, column) : marks;
    }
}

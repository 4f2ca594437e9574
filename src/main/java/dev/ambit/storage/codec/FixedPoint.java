package dev.ambit.storage.codec;

import dev.ambit.model.Points;
import java.nio.FloatBuffer;

/**
 * A short form for the numbers that cleaning leaves. They are whole multiples of a power of two, and close to their
 * neighbours, so the steps between them take about a byte. Any other numbers are written as they are: no bit is lost.
 */
final class FixedPoint {
    private static final int MOST_PLACES = 8;
    private static final double LARGEST = 1e12;

    /** In the stead of a number of binary places, and of a step. */
    private static final int UNFIT = MOST_PLACES + 1;

    private static final int NAN = 0;

    private FixedPoint() {}

    static boolean fits(Points points) {
        return places(axis(points, 0)) != UNFIT && places(axis(points, 1)) != UNFIT;
    }

    /** Of points that {@linkplain #fits fit}. */
    static void writeFitting(Encoder out, Points points) {
        write(out, axis(points, 0));
        write(out, axis(points, 1));
    }

    private static double[] axis(Points points, int axis) {
        double[] values = new double[points.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = axis == 0 ? points.x(i) : points.y(i);
        }
        return values;
    }

    static Points readFitting(Decoder in) {
        double[] xs = read(in, in.integer());
        double[] ys = read(in, in.integer());
        double[] packed = new double[2 * xs.length];
        for (int i = 0; i < xs.length; i++) {
            packed[2 * i] = xs[i];
            packed[2 * i + 1] = ys[i];
        }
        return Points.wrap(packed);
    }

    /** Only those of a cleaned batch are worth a try. */
    static void writePoints(Encoder out, Points points, boolean cleaned) {
        if (cleaned && fits(points)) {
            writeFitting(out.flag(true), points);
        } else {
            out.flag(false).reals(points.coordinates());
        }
    }

    static Points readPoints(Decoder in) {
        return in.since(2, Decoder::flag, false) ? readFitting(in) : Points.wrap(in.reals());
    }

    static void writeSingles(Encoder out, FloatBuffer values) {
        double[] widened = new double[values.limit()];
        for (int i = 0; i < widened.length; i++) {
            widened[i] = values.get(i);
        }
        if (!write(out, widened)) {
            out.singles(values);
        }
    }

    static float[] readSingles(Decoder in) {
        int places = in.integer();
        if (places == UNFIT) {
            return in.singles();
        }
        double[] values = read(in, places);
        float[] singles = new float[values.length];
        for (int i = 0; i < singles.length; i++) {
            singles[i] = (float) values[i];
        }
        return singles;
    }

    /** The fewest binary places that hold every value. */
    private static int places(double[] values) {
        long bits = 1 << MOST_PLACES;
        for (double value : values) {
            double scaled = value * (1 << MOST_PLACES);
            long whole = (long) scaled;
            if (!Double.isNaN(scaled) && (Double.compare((double) whole, scaled) != 0 || Math.abs(scaled) > LARGEST)) {
                return UNFIT;
            }
            bits |= whole;
        }
        return MOST_PLACES - Long.numberOfTrailingZeros(bits);
    }

    /** Says whether they fitted. If not, only that is written. */
    private static boolean write(Encoder out, double[] values) {
        int places = places(values);
        out.whole(places);
        if (places == UNFIT) {
            return false;
        }
        Encoder steps = new Encoder(2L * values.length).whole(values.length);
        long last = 0;
        for (double value : values) {
            double scaled = value * (1 << places);
            if (Double.isNaN(scaled)) {
                steps.whole(NAN);
            } else {
                steps.whole(1 + zigzag((long) scaled - last));
                last = (long) scaled;
            }
        }
        Huffman.write(out, steps);
        return true;
    }

    private static double[] read(Decoder in, int places) {
        return Huffman.read(in, steps -> readSteps(steps, places));
    }

    private static double[] readSteps(Decoder in, int places) {
        double[] values = new double[in.count(1)];
        long last = 0;
        for (int i = 0; i < values.length; i++) {
            long step = in.whole();
            last += step == NAN ? 0 : unzigzag(step - 1);
            values[i] = step == NAN ? Double.NaN : (double) last / (1 << places);
        }
        return values;
    }

    /** Makes a small step of either sign a small varint. */
    static long zigzag(long step) {
        return (step << 1) ^ (step >> 63);
    }

    static long unzigzag(long code) {
        return (code >>> 1) ^ -(code & 1);
    }
}

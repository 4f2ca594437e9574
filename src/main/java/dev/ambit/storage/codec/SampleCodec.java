package dev.ambit.storage.codec;

import dev.ambit.math.Vec2;
import dev.ambit.model.Points;
import dev.ambit.tracking.Update;
import java.nio.FloatBuffer;
import java.util.List;

/**
 * The form in which history keeps an update's points. They are only for display, so each is two floats from the first,
 * which holds a tenth of a millimetre over a kilometre wherever the frame's origin is. A scanner's are
 * shorter still as {@link FixedPoint} numbers.
 */
public final class SampleCodec {
    /** Read back in whole steps, so that JSON does not spell out digits that were never kept. */
    private static final double STEPS_A_METRE = 1e4;

    private SampleCodec() {}

    public static byte[] toBytes(List<Update.Sample> samples) {
        long bytes = samples.stream()
                .mapToLong(sample -> 64 + 8L * sample.points().size())
                .sum();
        return new Encoder(bytes).list(samples, SampleCodec::write).toBytes();
    }

    public static List<Update.Sample> fromBytes(byte[] bytes) {
        return Decoder.read(bytes, in -> in.list(SampleCodec::read));
    }

    private static void write(Encoder out, Update.Sample sample) {
        Points points = sample.points();
        out.text(sample.node());
        if (FixedPoint.fits(points)) {
            FixedPoint.writeFitting(out.flag(true), points);
        } else {
            writeOffsets(out.flag(false), points);
        }
        out.optional(sample.position(), Encoder::vec2).real(sample.heading());
    }

    private static void writeOffsets(Encoder out, Points points) {
        Vec2 first = points.size() == 0 ? Vec2.ZERO : points.get(0);
        float[] offsets = new float[2 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            offsets[2 * i] = (float) (points.x(i) - first.x());
            offsets[2 * i + 1] = (float) (points.y(i) - first.y());
        }
        out.vec2(first).singles(FloatBuffer.wrap(offsets));
    }

    private static Update.Sample read(Decoder in) {
        String node = in.text();
        Points points = in.flag() ? FixedPoint.readFitting(in) : readOffsets(in);
        return new Update.Sample(node, points, in.optional(Decoder::vec2), in.real());
    }

    private static Points readOffsets(Decoder in) {
        Vec2 first = in.vec2();
        float[] offsets = in.singles();
        return Points.generate(
                offsets.length / 2,
                i -> new Vec2(rounded(first.x() + offsets[2 * i]), rounded(first.y() + offsets[2 * i + 1])));
    }

    private static double rounded(double metres) {
        return Math.rint(metres * STEPS_A_METRE) / STEPS_A_METRE;
    }
}

package dev.ambit.tracking;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointRows;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/**
 * The record of which batches an update took in, by which a repeat is recognised.
 *
 * @param epoch the number of resets before it; receipts of earlier epochs no longer count
 * @param time that of the batches, which for a revised update is not the update's
 * @param digests of each batch's content, by node
 */
public record Receipt(long sequence, long epoch, double time, Map<String, Long> digests) {
    public Receipt {
        digests = Map.copyOf(digests);
    }

    /** A 64-bit fingerprint of a batch's content. It is stored, so it must never change. */
    public static long digest(Batch batch) {
        if (batch.cleaned() != null) {
            return batch.cleaned().digest();
        }
        Points points = batch.detections();
        // Two chains, so that the processor works on both coordinates at once.
        long xs = points.size();
        long ys = ~xs;
        for (int i = 0; i < points.size(); i++) {
            xs = mix(xs, points.x(i));
            ys = mix(ys, points.y(i));
        }
        long digest = xs * 31 + Long.rotateLeft(ys, 17);
        Vec2 position = Objects.requireNonNullElse(batch.position(), new Vec2(Double.NaN, Double.NaN));
        Sym2 noise = Objects.requireNonNullElse(batch.noise(), Sym2.isotropic(Double.NaN));
        double heading = Objects.requireNonNullElse(batch.heading(), Double.NaN);
        for (double value : new double[] {position.x(), position.y(), heading, noise.xx(), noise.xy(), noise.yy()}) {
            digest = mix(digest, value);
        }
        return batch.rows() == null && batch.attitude().equals(Attitude.NONE) ? digest : withRaw(digest, batch);
    }

    private static long withRaw(long plain, Batch batch) {
        Attitude attitude = batch.attitude();
        Vec3 velocity = Objects.requireNonNullElse(attitude.velocity(), new Vec3(Double.NaN, 0, 0));
        long digest = plain;
        for (Double value : Arrays.asList(
                attitude.z(), attitude.pitch(), attitude.roll(), velocity.x(), velocity.y(), velocity.z())) {
            digest = mix(digest, Objects.requireNonNullElse(value, Double.NaN));
        }
        PointRows rows = batch.rows();
        long[] chains = new long[4];
        for (int i = 0; rows != null && i < rows.numbers(); i++) {
            chains[i & 3] = mix(chains[i & 3] + 1, rows.get(i));
        }
        for (long chain : chains) {
            digest = mix(digest ^ chain, 0);
        }
        return digest;
    }

    private static long mix(long digest, double value) {
        // Adding zero makes −0 the same content as 0.
        long mixed = (digest ^ Double.doubleToLongBits(value + 0.0)) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xBF58476D1CE4E5B9L;
        return mixed ^ (mixed >>> 29);
    }
}

package dev.ambit.formats.recording;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.tracking.Setup;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What one line of a file says of one node: a row of CSV, or a batch of a JSON scan.
 *
 * @param batch null where the line says only that there was a scan
 */
record ScanPart(double time, long line, @Nullable Batch batch) {
    private static final int POSITION = 1;
    private static final int HEADING = 2;
    private static final int NOISE = 4;

    /** The line, the node's index, which of the pose and noise follow, and then numbers to the end. */
    TimeSort.Entry encode(Setup setup) {
        if (batch == null) {
            return new TimeSort.Entry(
                    time, ByteBuffer.allocate(Long.BYTES).putLong(line).array());
        }
        Vec2 position = batch.position();
        Double heading = batch.heading();
        Sym2 noise = batch.noise();
        int given = (position == null ? 0 : POSITION) | (heading == null ? 0 : HEADING) | (noise == null ? 0 : NOISE);
        int numbers = (position == null ? 0 : 2)
                + (heading == null ? 0 : 1)
                + (noise == null ? 0 : 3)
                + 2 * batch.detections().size();
        ByteBuffer out = ByteBuffer.allocate(Long.BYTES + Integer.BYTES + 1 + numbers * Double.BYTES);
        out.putLong(line).putInt(setup.indexOf(batch.node())).put((byte) given);
        if (position != null) {
            out.putDouble(position.x()).putDouble(position.y());
        }
        if (heading != null) {
            out.putDouble(heading);
        }
        if (noise != null) {
            out.putDouble(noise.xx()).putDouble(noise.xy()).putDouble(noise.yy());
        }
        out.asDoubleBuffer().put(batch.detections().coordinates());
        return new TimeSort.Entry(time, out.array());
    }

    static ScanPart decode(TimeSort.Entry entry, Setup setup) {
        ByteBuffer in = ByteBuffer.wrap(entry.content);
        long line = in.getLong();
        if (!in.hasRemaining()) {
            return new ScanPart(entry.time, line, null);
        }
        String node = setup.nodeIds().get(in.getInt());
        int given = in.get();
        Vec2 position = (given & POSITION) == 0 ? null : new Vec2(in.getDouble(), in.getDouble());
        Double heading = (given & HEADING) == 0 ? null : in.getDouble();
        Sym2 noise = (given & NOISE) == 0 ? null : new Sym2(in.getDouble(), in.getDouble(), in.getDouble());
        double[] coordinates = new double[in.remaining() / Double.BYTES];
        in.asDoubleBuffer().get(coordinates);
        return new ScanPart(entry.time, line, new Batch(node, Points.wrap(coordinates), position, heading, noise));
    }
}

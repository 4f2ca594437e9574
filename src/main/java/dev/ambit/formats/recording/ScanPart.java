package dev.ambit.formats.recording;

import dev.ambit.formats.io.TimeSort;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.tracking.Setup;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one line or frame of a file adds to the scan of its time.
 *
 * @param time as the file gives it
 * @param line from 1, or {@link #NO_LINE}
 * @param batch a whole one, or one row of it; absent where the line only says that there is a scan
 */
record ScanPart(double time, long line, @Nullable Batch batch) {
    /** For a file that is not text. */
    static final long NO_LINE = 0;

    private static final int OPTIONAL_NUMBERS = 12;

    /** In place of the width of rows. */
    private static final byte PLAIN_POINTS = -1;

    private static final PointField[] FIELDS = PointField.values();

    ScanPart {
        time += 0.0; // Makes −0 the same time as 0.
    }

    /**
     * The line, the node's index, the stamp, such of the pose and noise as are given, the form of the points, and their
     * numbers. It is sorted by the time that it has once its node's offset is added.
     */
    TimeSort.Entry encode(Setup setup) {
        if (batch == null) {
            byte[] content = new byte[Long.BYTES];
            view(content).putLong(line);
            return new TimeSort.Entry(time, content);
        }
        PointRows rows = batch.rows();
        double[] optional = optionalNumbers(batch);
        int given = 0;
        for (int i = 0; i < optional.length; i++) {
            given |= Double.isNaN(optional[i]) ? 0 : 1 << i;
        }
        long pointBytes = rows == null
                ? 2L * Double.BYTES * batch.size()
                : 2 + rows.fields().size() + rows.bytes();
        int headBytes = Long.BYTES + Integer.BYTES + Short.BYTES + Double.BYTES * (1 + Integer.bitCount(given)) + 1;
        byte[] content = new byte[Math.toIntExact(headBytes + pointBytes)];
        ByteBuffer out = view(content);
        out.putLong(line).putInt(setup.indexOf(batch.node())).putDouble(time).putShort((short) given);
        for (double number : optional) {
            if (!Double.isNaN(number)) {
                out.putDouble(number);
            }
        }
        if (rows == null) {
            out.put(PLAIN_POINTS).asDoubleBuffer().put(batch.detections().coordinates());
        } else {
            put(rows, out);
        }
        return new TimeSort.Entry(setup.timeOffsets().time(batch.node(), time), content);
    }

    static ScanPart decode(TimeSort.Entry entry, Setup setup) {
        ByteBuffer in = view(entry.content);
        long line = in.getLong();
        if (!in.hasRemaining()) {
            return new ScanPart(entry.time, line, null);
        }
        String node = setup.nodeIds().get(in.getInt());
        double stamp = in.getDouble();
        int given = in.getShort();
        double[] optional = new double[OPTIONAL_NUMBERS];
        Arrays.setAll(optional, i -> (given >> i & 1) == 0 ? Double.NaN : in.getDouble());
        int width = in.get();
        Batch points =
                width == PLAIN_POINTS ? Batch.of(node, Points.wrap(doubles(in))) : Batch.ofRows(node, rows(in, width));
        return new ScanPart(stamp, line, withOptional(points, optional));
    }

    /** NaN for what is not given. What is given has been checked to be finite. */
    private static double[] optionalNumbers(Batch batch) {
        Vec2 position = batch.position();
        Sym2 noise = batch.noise();
        Attitude attitude = batch.attitude();
        Vec3 velocity = attitude.velocity();
        return new double[] {
            position == null ? Double.NaN : position.x(),
            position == null ? Double.NaN : position.y(),
            orNaN(batch.heading()),
            noise == null ? Double.NaN : noise.xx(),
            noise == null ? Double.NaN : noise.xy(),
            noise == null ? Double.NaN : noise.yy(),
            orNaN(attitude.z()),
            orNaN(attitude.pitch()),
            orNaN(attitude.roll()),
            velocity == null ? Double.NaN : velocity.x(),
            velocity == null ? Double.NaN : velocity.y(),
            velocity == null ? Double.NaN : velocity.z()
        };
    }

    private static Batch withOptional(Batch batch, double[] n) {
        Vec3 velocity = Double.isNaN(n[9]) ? null : new Vec3(n[9], n[10], n[11]);
        return batch.withPose(
                        Double.isNaN(n[0]) ? null : new Vec2(n[0], n[1]),
                        orNull(n[2]),
                        new Attitude(orNull(n[6]), orNull(n[7]), orNull(n[8]), velocity))
                .withNoise(Double.isNaN(n[3]) ? null : new Sym2(n[3], n[4], n[5]));
    }

    private static void put(PointRows rows, ByteBuffer out) {
        out.put((byte) rows.width()).put((byte) rows.fields().size());
        rows.fields().forEach(field -> out.put((byte) Arrays.binarySearch(FIELDS, field)));
        if (rows.isSingle()) {
            out.put((byte) Float.BYTES).asFloatBuffer().put(rows.floats());
        } else {
            out.put((byte) Double.BYTES).asDoubleBuffer().put(rows.doubles());
        }
    }

    private static PointRows rows(ByteBuffer in, int width) {
        List<PointField> fields = new ArrayList<>();
        for (int count = in.get(); count > 0; count--) {
            fields.add(FIELDS[in.get()]);
        }
        if (in.get() == Double.BYTES) {
            return PointRows.wrap(doubles(in), width, fields);
        }
        float[] numbers = new float[in.remaining() / Float.BYTES];
        in.asFloatBuffer().get(numbers);
        return PointRows.wrap(numbers, width, fields);
    }

    private static double[] doubles(ByteBuffer in) {
        double[] numbers = new double[in.remaining() / Double.BYTES];
        in.asDoubleBuffer().get(numbers);
        return numbers;
    }

    /** In the machine's own order, whole frames go in and out as one copy. */
    private static ByteBuffer view(byte[] content) {
        return ByteBuffer.wrap(content).order(ByteOrder.nativeOrder());
    }

    private static double orNaN(@Nullable Double number) {
        return number == null ? Double.NaN : number;
    }

    private static @Nullable Double orNull(double number) {
        return Double.isNaN(number) ? null : number;
    }
}

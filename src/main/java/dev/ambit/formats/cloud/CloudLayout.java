package dev.ambit.formats.cloud;

import dev.ambit.formats.io.Unpacker;
import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the named numbers of a grid of points lie in binary data. Every format of point cloud comes down to one.
 *
 * @param rowStep the bytes from one row of the grid to the next
 */
public record CloudLayout(List<Channel> channels, int width, int height, long rowStep) {
    private static final List<PointField> READ =
            List.of(PointField.X, PointField.Y, PointField.Z, PointField.DOPPLER, PointField.TIME);

    /**
     * One number of every point.
     *
     * @param offset of the first point's, in bytes
     * @param step the bytes from one point's to the next
     */
    public record Channel(String name, Scalar type, long offset, long step) {}

    /** Points one after another, each with these numbers side by side. */
    public static CloudLayout packed(List<String> names, List<Scalar> types, int points) {
        long step = types.stream().mapToLong(Scalar::bytes).sum();
        List<Channel> channels = new ArrayList<>();
        long offset = 0;
        for (int i = 0; i < names.size(); i++) {
            channels.add(new Channel(names.get(i), types.get(i), offset, step));
            offset += types.get(i).bytes();
        }
        return new CloudLayout(channels, points, 1, 0);
    }

    /**
     * Copies out the numbers that a tracker uses, from the buffer's position on.
     *
     * @param stamp the frame's time, to which the points' own are referred
     */
    public PointCloud read(ByteBuffer buffer, double stamp) {
        ByteBuffer data = buffer.slice().order(buffer.order());
        List<String> names = channels.stream().map(Channel::name).toList();
        if (FieldNames.placeOf(PointField.X, names) < 0 || FieldNames.placeOf(PointField.Y, names) < 0) {
            throw new Refusal(
                    Reason.INVALID,
                    "The points have no x and y; their fields are "
                            + Ids.listed(names.stream().map(Ids::quoted).toList()) + ". Save them with x, y and z.");
        }
        List<PointField> fields = READ.stream()
                .filter(field -> FieldNames.placeOf(field, names) >= 0)
                .toList();
        List<Channel> used = fields.stream()
                .map(field -> channels.get(FieldNames.placeOf(field, names)))
                .toList();
        used.forEach(channel -> checkWithin(channel, data.limit()));
        // Map coordinates need a double's digits.
        var target = new Target(width * height * fields.size(), used.get(0).type() == Scalar.FLOAT64);
        for (int place = 0; place < fields.size(); place++) {
            Channel channel = used.get(place);
            if (fields.get(place) == PointField.TIME) {
                PointClock clock = clock(data, channel, stamp);
                copy(data, channel, clock.origin(), clock.unit(), target, place, fields.size());
            } else {
                copy(data, channel, 0, 1, target, place, fields.size());
            }
        }
        return new PointCloud(target.rows(fields), names);
    }

    private void checkWithin(Channel channel, int length) {
        long end = channel.offset()
                + (height - 1) * rowStep
                + (width - 1) * channel.step()
                + channel.type().bytes();
        if (width > 0 && channel.step() < channel.type().bytes()) {
            throw Unpacker.damaged("its points are too short for their field " + Ids.quoted(channel.name()));
        }
        if (width > 0 && height > 0 && end > length) {
            throw new Refusal(
                    Reason.MALFORMED,
                    "The header describes " + width * height + " points, which need " + end + " bytes, but there are "
                            + length + ". Save the file again, and send all of it.");
        }
    }

    private void copy(ByteBuffer data, Channel from, double origin, double unit, Target to, int place, int stride) {
        Scalar type = from.type();
        int step = (int) from.step();
        for (int row = 0, index = place; row < height && width > 0; row++) {
            int at = (int) (from.offset() + row * rowStep);
            for (int i = 0; i < width; i++, at += step, index += stride) {
                to.set(index, (type.get(data, at) - origin) * unit);
            }
        }
    }

    private PointClock clock(ByteBuffer data, Channel channel, double stamp) {
        double first = Double.POSITIVE_INFINITY;
        double firstSet = Double.POSITIVE_INFINITY;
        double last = Double.NEGATIVE_INFINITY;
        for (int row = 0; row < height && width > 0; row++) {
            for (int i = 0; i < width; i++) {
                double value = channel.type().get(data, (int) (channel.offset() + row * rowStep + i * channel.step()));
                if (Double.isFinite(value)) {
                    first = value < first ? value : first;
                    firstSet = value < firstSet && value != 0 ? value : firstSet;
                    last = value > last ? value : last;
                }
            }
        }
        // Drivers leave the time of a ray with no return at zero, among times since the epoch too.
        boolean zeroIsUnset = first == 0 && firstSet > 1000 * (last - firstSet) && last > firstSet;
        return PointClock.of(
                zeroIsUnset ? firstSet : first, last, channel.type().isWhole(), stamp);
    }

    /** Rows in single or in double precision. */
    private static final class Target {
        private final float[] floats;
        private final double[] doubles;
        private final boolean wide;

        Target(int numbers, boolean wide) {
            this.wide = wide;
            floats = new float[wide ? 0 : numbers];
            doubles = new double[wide ? numbers : 0];
        }

        void set(int index, double value) {
            if (wide) {
                doubles[index] = value;
            } else {
                floats[index] = (float) value;
            }
        }

        PointRows rows(List<PointField> fields) {
            return wide
                    ? PointRows.wrap(doubles, fields.size(), fields)
                    : PointRows.wrap(floats, fields.size(), fields);
        }
    }
}

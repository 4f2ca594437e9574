package dev.ambit.sensing;

import dev.ambit.math.Angles;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Batch;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Frame;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Doppler;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.model.sensor.SensorType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch's returns along the world's axes, as offsets from an origin: the sensor, where its place is known. Offsets
 * are small, so single precision holds them. Scratch space of one cleaning.
 */
final class Sweep {
    /** Nothing is measured nearer than this, in metres: drivers send zeros for rays that did not return. */
    private static final double NEAREST = 0.02;

    private static final double FARTHEST = 1e6;

    /** With no sensor position, the origin is a corner of a grid this coarse, so that batches agree on it. */
    private static final double ORIGIN_GRID = 1024;

    final SensorPose pose;
    final Vec3 origin;
    final float[] x;
    final float[] y;
    final float[] z;

    /** Each is empty if the batch lacks it. */
    final float[] doppler;

    final float[] delay;

    final boolean hasZ;
    final int received;
    int size;

    private final PointRows rows;
    private final int width;
    private final List<PointField> fields;
    private final Node node;
    private final @Nullable GeodeticOrigin geodetic;

    /** @param previous the sensor's pose for its last batch, from which its motion follows */
    Sweep(Batch batch, Node node, SensorPose pose, @Nullable SensorPose previous, @Nullable GeodeticOrigin geodetic) {
        this.node = node;
        this.pose = pose;
        this.geodetic = node.frame() == Frame.GEODETIC ? geodetic : null;
        rows = batch.rows() != null ? batch.rows() : rowsOf(batch.detections());
        fields = rows.fieldsOr(node.sensor().fieldsIn(node.frame()));
        width = rows.width() == PointRows.UNMARKED ? fields.size() : rows.width();
        received = rows.numbers() / width;
        hasZ = columnOf(PointField.Z) >= 0 || columnOf(PointField.ELEVATION) >= 0;
        x = new float[received];
        y = new float[received];
        z = new float[received];
        doppler = new float[columnOf(PointField.DOPPLER) < 0 ? 0 : received];
        delay = new float[columnOf(PointField.TIME) < 0 ? 0 : received];
        origin = pose.position() != null || isPolar() ? pose.place() : cornerNearThePoints();
        place();
        compensate(batch, previous);
    }

    private static PointRows rowsOf(Points points) {
        double[] numbers = new double[2 * points.size()];
        points.coordinates().get(numbers);
        return PointRows.wrap(numbers, 2, List.of());
    }

    private int columnOf(PointField field) {
        int column = fields.indexOf(field);
        return column < width ? column : -1;
    }

    private boolean isPolar() {
        return columnOf(PointField.RANGE) >= 0;
    }

    private Vec3 cornerNearThePoints() {
        for (int at = 0; at < rows.numbers() && geodetic == null; at += width) {
            double east = rows.get(at + columnOf(PointField.X));
            double north = rows.get(at + columnOf(PointField.Y));
            if (Double.isFinite(east + north) && (east != 0 || north != 0)) {
                return new Vec3(Math.rint(east / ORIGIN_GRID), Math.rint(north / ORIGIN_GRID), 0).times(ORIGIN_GRID);
            }
        }
        return new Vec3(0, 0, 0);
    }

    private void place() {
        boolean polar = isPolar();
        boolean own = polar || node.frame().isOwn();
        int first = columnOf(polar ? PointField.RANGE : PointField.X);
        int second = columnOf(polar ? PointField.BEARING : PointField.Y);
        int third = columnOf(polar ? PointField.ELEVATION : PointField.Z);
        int speed = columnOf(PointField.DOPPLER);
        int time = columnOf(PointField.TIME);
        double[] r = own ? pose.rotation() : new double[] {1, 0, 0, 0, 1, 0, 0, 0, 1};
        Vec3 from = own ? new Vec3(0, 0, 0) : origin;
        double nearest = pose.position() == null ? 0 : NEAREST;
        FieldOfView view = node.fieldOfView();
        double farthest = view == null || pose.position() == null ? FARTHEST : Math.min(FARTHEST, view.range());
        // Only a lidar's returns need a z: other sensors often leave it empty.
        boolean needsZ = node.sensor().type() == SensorType.LIDAR;
        for (int at = 0; at < rows.numbers(); at += width) {
            double a = rows.get(at + first);
            double b = rows.get(at + second);
            double c = third < 0 ? Double.NaN : rows.get(at + third);
            boolean level = Double.isNaN(c) && (third < 0 || !needsZ);
            c = level ? from.z() : c;
            if (polar) {
                double run = a > 0 ? a * Math.cos(c) : Double.NaN;
                c = a * Math.sin(c);
                a = run * Math.cos(b);
                b = run * Math.sin(b);
            } else if (geodetic != null) {
                Vec2 world = geodetic.toWorld(new Vec2(a, b));
                a = world.x();
                b = world.y();
            }
            a -= from.x();
            b -= from.y();
            c -= from.z();
            double square = a * a + b * b + c * c;
            if (square >= nearest * nearest && square <= farthest * farthest) {
                x[size] = (float) (r[0] * a + r[1] * b + r[2] * c);
                y[size] = (float) (r[3] * a + r[4] * b + r[5] * c);
                z[size] = level && hasZ ? Float.NaN : (float) (r[6] * a + r[7] * b + r[8] * c);
                if (speed >= 0) {
                    doppler[size] = (float) rows.get(at + speed);
                }
                if (time >= 0) {
                    double late = rows.get(at + time);
                    delay[size] = Double.isFinite(late) ? (float) late : 0;
                }
                size++;
            }
        }
    }

    /** Takes the sensor's own motion out of the points' places and speeds. */
    private void compensate(Batch batch, @Nullable SensorPose previous) {
        Vec3 velocity = new Vec3(0, 0, 0);
        double turnRate = 0;
        boolean known = batch.position() == null || batch.position().equals(node.position());
        if (previous != null && previous.time() != pose.time()) {
            double dt = pose.time() - previous.time();
            velocity = pose.place().minus(previous.place()).times(1 / dt);
            turnRate = Angles.wrap(pose.heading() - previous.heading()) / dt;
            known = true;
        }
        if (batch.attitude().velocity() != null) {
            velocity = batch.attitude().velocity();
            known = true;
        }
        boolean relative = node.sensor().doppler().relativeTo() == Doppler.Reference.SENSOR;
        Vec3 carried = relative ? velocity : new Vec3(0, 0, 0);
        for (int i = 0; i < size && doppler.length > 0; i++) {
            double run = Math.sqrt(x[i] * x[i] + y[i] * y[i]);
            double rise = Float.isNaN(z[i]) ? 0 : z[i];
            double range = Math.sqrt(run * run + rise * rise);
            double overGround = doppler[i] + (x[i] * carried.x() + y[i] * carried.y() + rise * carried.z()) / range;
            // Objects move in the plane, of which a steep ray shows little.
            boolean usable = (known || !relative)
                    && pose.position() != null
                    && run > range / 2
                    && Math.abs(overGround) < FARTHEST;
            doppler[i] = usable ? (float) (node.sensor().doppler().wrapped(overGround) * range / run) : Float.NaN;
        }
        if (node.frame().isOwn() && (turnRate != 0 || velocity.dot(velocity) > 0)) {
            for (int i = 0; i < size && delay.length > 0; i++) {
                double cos = Math.cos(turnRate * delay[i]);
                double sin = Math.sin(turnRate * delay[i]);
                double east = cos * x[i] - sin * y[i] + velocity.x() * delay[i];
                double north = sin * x[i] + cos * y[i] + velocity.y() * delay[i];
                x[i] = (float) Math.max(-FARTHEST, Math.min(FARTHEST, east));
                y[i] = (float) Math.max(-FARTHEST, Math.min(FARTHEST, north));
            }
        }
    }
}

package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Batch;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointRows;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Makes one lidar's frames. */
final class RayCaster {
    /** The brightness of asphalt that is seen from straight above. It fades as rays come to graze it. */
    private static final double ROAD = 2;

    /** How high the grass of gardens and the park stands, in metres. A ray stops anywhere in it. */
    private static final double GRASS = 0.12;

    private static final double GRASS_BRIGHTNESS = 0.5;

    /** In heavy rain: the share of rays that a drop sends back, and the drops' mean range in metres. */
    private static final double DROPS = 0.004;

    private static final double DROP_RANGE = 5;

    /** In heavy rain, the share of rays that the wet road mirrors. What they then meet seems to lie under it. */
    private static final double MIRRORED = 0.3;

    /** A mast's first mode, in rad/s. */
    private static final double MAST_FREQUENCY = 8.3;

    private final SimulatedLidar lidar;
    private final LidarModel model;
    private final Roadway ground;
    private final double rain;
    private final SplittableRandom random;
    private final double shakePhase;
    private final float[] directions;
    private final float[] rows;
    private final Beam beam = new Beam();

    /** Where a lidar is, as its own instruments would tell. */
    private record Stance(Vec2 place, double z, double heading, double pitch, double roll, Vec2 velocity) {}

    RayCaster(SimulatedLidar lidar, Roadway ground, double rain, SplittableRandom random) {
        this.lidar = lidar;
        this.ground = ground;
        this.rain = rain;
        this.random = random;
        model = lidar.model();
        shakePhase = random.nextDouble(100);
        directions = new float[3 * model.pattern().rays()];
        rows = new float[model.fields().size() * model.pattern().rays()];
    }

    /** The true time of the frame with this stamp. */
    double timeOf(double stamp) {
        return stamp - lidar.misstatement().clock();
    }

    /**
     * @param carrier the car that it rides on, unless it is on a mast
     * @param hits to which each road user's points are added, by its index
     */
    Batch scan(long frame, double time, List<Prop> props, @Nullable Prop carrier, int[] hits) {
        Stance stance = stance(carrier);
        Batch batch = Batch.ofRows(lidar.id(), cast(frame, stance, axes(stance, time), props, hits));
        return lidar.drives()
                ? batch.withPose(
                        stance.place.plus(lidar.misstatement().position()),
                        stance.heading + lidar.misstatement().heading(),
                        new Attitude(stance.z, stance.pitch, stance.roll, null))
                : batch;
    }

    private Stance stance(@Nullable Prop carrier) {
        SimulatedLidar.Mounting on = lidar.mounting();
        Vec2 mast = on.place();
        if (mast != null) {
            return new Stance(mast, ground.height(mast) + on.height(), on.heading(), on.pitch(), on.roll(), Vec2.ZERO);
        }
        Prop car = Objects.requireNonNull(carrier);
        Vec2 tilt = car.tilt().rotated(-on.heading());
        return new Stance(
                car.footprint().centre(),
                car.base() + on.height(),
                car.footprint().axis().angle() + on.heading(),
                on.pitch() - Math.atan(tilt.x()),
                on.roll() + Math.atan(tilt.y()),
                car.velocity());
    }

    /** The rows of the rotation from the sensor's frame to the world's, with the shake of this moment. */
    private Vec3[] axes(Stance stance, double time) {
        double amplitude = Math.sqrt(2) * lidar.mounting().shake();
        double angle = MAST_FREQUENCY * time + shakePhase;
        double heading = stance.heading + amplitude * Math.sin(1.9 * angle);
        double pitch = stance.pitch + amplitude * Math.sin(angle);
        double roll = stance.roll + amplitude * Math.sin(1.13 * angle);
        double sinPitch = Math.sin(pitch);
        double cosPitch = Math.cos(pitch);
        var ahead = new Vec3(cosPitch, sinPitch * Math.sin(roll), sinPitch * Math.cos(roll));
        var left = new Vec3(0, Math.cos(roll), -Math.sin(roll));
        return new Vec3[] {
            ahead.times(Math.cos(heading)).minus(left.times(Math.sin(heading))),
            ahead.times(Math.sin(heading)).plus(left.times(Math.cos(heading))),
            new Vec3(-sinPitch, cosPitch * Math.sin(roll), cosPitch * Math.cos(roll))
        };
    }

    private PointRows cast(long frame, Stance stance, Vec3[] axes, List<Prop> props, int[] hits) {
        double duration = model.shutter() == LidarModel.Shutter.INSTANT ? 0 : Crossroads.PERIOD;
        var eye = new Vec3(stance.place.x(), stance.place.y(), stance.z);
        var index = new PropIndex(props, eye, stance.velocity, duration, model.range());
        model.pattern().aim(frame, directions);
        int width = model.fields().size();
        double tick = duration / directions.length;
        int filled = 0;
        for (int i = 0; i < directions.length; i += 3) {
            double x = directions[i];
            double y = directions[i + 1];
            double z = directions[i + 2];
            beam.delay = i * tick;
            beam.x = eye.x() + stance.velocity.x() * beam.delay;
            beam.y = eye.y() + stance.velocity.y() * beam.delay;
            beam.z = eye.z();
            beam.dx = axes[0].x() * x + axes[0].y() * y + axes[0].z() * z;
            beam.dy = axes[1].x() * x + axes[1].y() * y + axes[1].z() * z;
            beam.dz = axes[2].x() * x + axes[2].y() * y + axes[2].z() * z;
            follow(index);
            if (returns()) {
                double range = beam.range + model.noise() * random.nextGaussian();
                rows[filled] = (float) (range * x);
                rows[filled + 1] = (float) (range * y);
                rows[filled + 2] = (float) (range * z);
                if (width > 3) {
                    rows[filled + 3] = (float) beam.delay;
                }
                filled += width;
                if (beam.owner != Prop.SCENERY) {
                    hits[beam.owner]++;
                }
            }
        }
        return PointRows.wrap(Arrays.copyOf(rows, filled), width, List.of());
    }

    private void follow(PropIndex index) {
        beam.start(model.range());
        index.intercept(beam);
        double toGround = ground.range(beam, beam.range);
        if (toGround < beam.range) {
            meetGround(index, toGround);
        }
        if (rain > 0 && random.nextDouble() < DROPS * rain) {
            double toDrop = 1 + DROP_RANGE * random.nextExponential();
            if (toDrop < beam.range) {
                beam.stop(toDrop, 1, Prop.SCENERY);
            }
        }
    }

    private void meetGround(PropIndex index, double range) {
        double x = beam.x + range * beam.dx;
        double y = beam.y + range * beam.dy;
        double across = Roadway.across(x, y);
        double steepness = Math.abs(beam.dz);
        if (across > Roadway.GARDENS) {
            double early = Math.min(across - Roadway.GARDENS, GRASS / Math.max(steepness, GRASS));
            beam.stop(range - early * random.nextDouble(), GRASS_BRIGHTNESS, Prop.SCENERY);
        } else if (across < Roadway.KERB && rain > 0 && random.nextDouble() < MIRRORED * rain) {
            beam.x = x;
            beam.y = y;
            beam.z += range * beam.dz;
            beam.dz = steepness;
            beam.start(model.range() - range);
            index.interceptMirrored(beam);
            beam.stop(range + beam.range, MIRRORED * MIRRORED * beam.brightness, Prop.SCENERY);
        } else {
            beam.stop(range, Math.min(1, ROAD * steepness + 0.02), Prop.SCENERY);
        }
    }

    /** An echo weakens with the square of its range. One of brightness b is half lost at √b of the lidar's reach. */
    private boolean returns() {
        double share = beam.range / model.range();
        double strength = beam.brightness * beam.brightness;
        double needed = share * share * share * share;
        return random.nextDouble() * (strength + needed) < strength * (1 - model.dropOut());
    }
}

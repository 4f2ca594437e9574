package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import dev.ambit.model.Node;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A lidar at the junction: what it is, where it truly is, and what its tracker is wrongly told. */
public record SimulatedLidar(String id, LidarModel model, Mounting mounting, Misstatement misstatement) {
    private static final List<String> CORNERS = List.of("south-west", "north-east", "south-east", "north-west");

    /**
     * Angles are in radians, and turn as in a node's configuration.
     *
     * @param place of its mast; null for the roof of a car that drives through from the west
     * @param height above the ground
     * @param shake how far it sways about each axis, as a standard deviation; no pose tells of that
     */
    public record Mounting(
            @Nullable Vec2 place, double height, double heading, double pitch, double roll, double shake) {}

    /**
     * The errors of a lidar's stated pose and of its stamps: each is what is stated less what is true.
     *
     * @param clock in seconds, up to 2 either way
     * @param align whether its node asks to be corrected
     */
    public record Misstatement(Vec2 position, double heading, double clock, boolean align) {
        public static final Misstatement EXACT = new Misstatement(Vec2.ZERO, 0, 0, false);

        static final double WORST_CLOCK = 2;

        public Misstatement {
            if (!(Math.abs(clock) <= WORST_CLOCK)) {
                throw new IllegalArgumentException("A clock may be off by " + WORST_CLOCK + " s, not by " + clock);
            }
        }
    }

    /** On up to four corners, facing the middle, with the first two opposite each other. None is quite level. */
    public static List<SimulatedLidar> onMasts(int count, LidarModel model) {
        double out = Roadway.KERB + 0.3;
        List<Vec2> places = List.of(new Vec2(-out, -out), new Vec2(out, out), new Vec2(out, -out), new Vec2(-out, out));
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Vec2 place = places.get(i);
                    var mounting =
                            new Mounting(place, 5.5 - 0.3 * i, place.times(-1).angle(), 0.03, 0.01 * (i - 1), 0);
                    return new SimulatedLidar(CORNERS.get(i), model, mounting, Misstatement.EXACT);
                })
                .toList();
    }

    /** Its batches carry their poses. */
    public static SimulatedLidar onCar(LidarModel model) {
        return new SimulatedLidar("car", model, new Mounting(null, 1.9, 0, 0, 0, 0), Misstatement.EXACT);
    }

    public SimulatedLidar withShake(double shake) {
        var shaken =
                new Mounting(mounting.place, mounting.height, mounting.heading, mounting.pitch, mounting.roll, shake);
        return new SimulatedLidar(id, model, shaken, misstatement);
    }

    public SimulatedLidar withMisstatement(Misstatement misstatement) {
        return new SimulatedLidar(id, model, mounting, misstatement);
    }

    boolean drives() {
        return mounting.place == null;
    }

    Node node(Roadway ground) {
        Node node = Node.raw(id, SensorType.LIDAR).withCalibration(new Calibration(0, misstatement.align));
        Sensor sensor = model.shutter() == LidarModel.Shutter.ROLLING_TIMED
                ? node.sensor().withFields(model.fields().toArray(PointField[]::new))
                : node.sensor();
        Vec2 place = mounting.place;
        return place == null
                ? node.withSensor(sensor)
                : node.withPose(place.plus(misstatement.position), mounting.heading + misstatement.heading)
                        .withSensor(
                                sensor.mounted(ground.height(place) + mounting.height, mounting.pitch, mounting.roll));
    }
}

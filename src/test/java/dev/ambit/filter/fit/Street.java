package dev.ambit.filter.fit;

import dev.ambit.math.Vec2;
import dev.ambit.testing.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Simulated recordings at 5 Hz, of the vehicles that are hard to track. Each vehicle has a scene of its own. */
enum Street {
    /** Cars at the kerb or in bays, passed by the sensor. */
    PARKED,
    /** Cars that turn through a right angle at a junction. */
    TURNING,
    /** Cars that pass behind obstacles, or stand behind them. */
    OCCLUDED,
    /** Vans, trucks and buses of 6 to 18 m; a third of them turn. */
    LONG,
    /** Two or three radar returns a scan, some of them ghosts. */
    RADAR,
    /** Lidar with 1 to 8 strays in each scan, within 8 m. */
    CLUTTERED,
    /** Points exactly on the facing sides of the box, with exactly the configured noise. */
    IDEAL;

    private static final double PERIOD = 0.2;
    private static final int SCANS = 30;
    private static final double RANGE = 70;

    Recording record(int vehicles, long seed) {
        var recording = new Recording(new ArrayList<>(), new ArrayList<>());
        var random = new Random(seed + name().hashCode());
        for (int vehicle = 0; vehicle < vehicles; vehicle++) {
            drive(String.valueOf(vehicle), random, recording);
        }
        return recording;
    }

    /** The sensor drives along the x axis of a scene that is then turned by a random angle. */
    private void drive(String id, Random random, Recording into) {
        double length = this == LONG ? random.nextDouble(6, 18) : random.nextDouble(3.6, 5.4);
        double width =
                this == LONG ? Math.min(2.6, 1.6 + length / 12) : 1.1 + 0.15 * length + random.nextGaussian(0, 0.06);
        boolean turns = this == TURNING || (this != PARKED && this != OCCLUDED && random.nextInt(3) == 0);
        boolean parked = this == PARKED || (!turns && this != RADAR && random.nextInt(3) == 0);
        boolean crosses = random.nextInt(parked ? 4 : 3) == 0;
        double side = random.nextBoolean() ? 1 : -1;
        double speed = parked ? 0 : turns ? random.nextDouble(4, 8) : random.nextDouble(5, 14);
        double sensorSpeed = parked || random.nextBoolean() ? random.nextDouble(3, 9) : 0;
        double heading =
                (crosses ? -side * Math.PI / 2 : random.nextBoolean() ? 0 : Math.PI) + random.nextGaussian(0, 0.05);
        Vec2 centre = new Vec2(
                random.nextDouble(15, 40) + (Math.cos(heading) < -0.5 ? 2 * speed : 0),
                side * (random.nextDouble(3, 9) + (crosses ? length / 2 + 2 * speed : 0)));
        double turnRate = (random.nextBoolean() ? 1 : -1) * speed / random.nextDouble(4 + length, 12 + length);
        double turnStart = random.nextDouble(0, 2);
        double acceleration = parked ? 0 : random.nextGaussian(0, 0.6);
        List<Vec2> obstacles = new ArrayList<>();
        for (int k = 0; this == OCCLUDED && k < 4; k++) {
            obstacles.add(new Vec2(random.nextDouble(0.4, 0.9) * centre.x(), random.nextDouble(0.1, 0.8) * centre.y()));
        }
        int strays = 1 << random.nextInt(4);
        double scene = random.nextDouble(2 * Math.PI);
        for (int scan = 0; scan < SCANS; scan++) {
            double time = scan * PERIOD;
            Vec2 sensor = new Vec2(sensorSpeed * time, 0);
            var scanner = new Scanner(centre, heading, new Vec2(length, width).times(0.5), sensor, random);
            if (scanner.isClearOfSensor() && centre.minus(sensor).length() < RANGE) {
                for (Vec2 point : returns(scanner, obstacles, strays)) {
                    into.rows()
                            .add(new Recording.Row(
                                    time,
                                    this == RADAR ? "radar" : "lidar",
                                    point.rotated(scene),
                                    sensor.rotated(scene),
                                    id));
                }
            }
            into.truth()
                    .add(new Recording.Box(
                            time,
                            id,
                            centre.rotated(scene),
                            heading + scene,
                            new Vec2(length, width).times(0.5),
                            "car"));

            // A vehicle pivots on its rear axle, so its centre slips sideways in a turn.
            boolean turning = turns && time >= turnStart && (time - turnStart) * Math.abs(turnRate) < Math.PI / 2;
            double turn = turning ? turnRate * PERIOD : 0;
            centre = centre.plus(new Vec2(speed * PERIOD, 0.28 * length * turn).rotated(heading + turn / 2));
            heading += turn;
            speed = Math.max(Math.min(speed, 2), speed + acceleration * PERIOD);
        }
    }

    private List<Vec2> returns(Scanner scanner, List<Vec2> obstacles, int strays) {
        return switch (this) {
            case RADAR -> scanner.radar();
            case IDEAL -> scanner.ideal(20, 0.1);
            case CLUTTERED -> scanner.withStrays(scanner.lidar(obstacles), strays, 8);
            default -> scanner.lidar(obstacles);
        };
    }
}

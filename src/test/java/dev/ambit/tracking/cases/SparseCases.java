package dev.ambit.tracking.cases;

import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Motion;
import dev.ambit.model.Node;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.tracking.cases.Screenplay.Echo;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Radars and the like, which give a few points from anywhere on an object, among false ones. */
final class SparseCases {
    private static final double RATE = 10;

    /** Of a ship's radar, in turns a second. */
    private static final double MARINE_RATE = 0.4;

    private SparseCases() {}

    /** Four cars drive abreast with five points each, and nothing says how large a car is. */
    static CaseDraw abreast(Screenplay play) {
        Node radar = sensor(play, "radar", 0.01);
        double speed = play.between(7, 11);
        double apart = play.between(5.5, 6.5);
        for (int i = 0; i < 4; i++) {
            play.addCar("car" + i, new Vec2(10, apart * i), 0, speed);
        }
        play.play(80, RATE, time -> {
            play.movers().forEach(car -> play.see(radar, play.surface(car, time, play.poisson(5), 0.1)));
            play.see(radar, play.clutter(3, () -> new Vec2(play.between(-20, 80), play.between(-20, 80))));
        });
        return play.finish(config -> config.shape(Shape.RECTANGLE));
    }

    /** A cone gives one point in two scans of three. */
    static CaseDraw obstacle(Screenplay play) {
        Node lidar = sensor(play, "lidar", 0.0025);
        var place = new Vec2(play.between(8, 12), play.between(-4, 4));
        Mover cone = play.add(Mover.straight("cone", "obstacle", new Vec3(0.3, 0.3, 0.5), place, 0, 0));
        double seen = play.between(0.62, 0.75);
        play.play(300, RATE, time -> play.see(lidar, play.surface(cone, time, play.chance(seen) ? 1 : 0, 0.05)));
        return play.finish(config -> config.start(Screenplay.hints(0.2, 0.2, 0.01, 0.01, 40)));
    }

    /** Someone walks to a chair, sits for 40 s and walks back. Seated, they show only when they stir. */
    static CaseDraw sitting(Screenplay play) {
        Node radar = sensor(play, "radar", 0.005);
        var door = new Vec2(play.between(4.5, 5.5), play.between(2, 2.8));
        var chair = new Vec2(play.between(2.3, 3.5), play.between(-1, 0.5));
        double walk = chair.minus(door).length() / play.between(0.7, 1);
        double rises = walk + play.between(36, 42);
        Mover sitter = play.add(new Mover(
                "sitter",
                "pedestrian",
                play.between(0.3, 0.4),
                play.between(0.45, 0.55),
                1.7,
                time -> door.plus(chair.minus(door).times(Math.min(1, Math.min(time, rises + walk - time) / walk))),
                chair.minus(door).angle()));
        List<Double> stirs = new ArrayList<>();
        for (double time = walk; time < rises; time += 0.5 + play.between(4, 9)) {
            stirs.add(time);
        }
        play.play((int) (RATE * (rises + walk)), RATE, time -> {
            boolean stirring = stirs.stream().anyMatch(stir -> time >= stir && time < stir + 0.5);
            double mean = time < walk || time > rises ? 12 : stirring ? 3.5 : 0;
            play.see(radar, play.surface(sitter, time, play.poisson(mean), 0.07));
            play.see(radar, play.clutter(1, () -> new Vec2(play.between(0.5, 6), play.between(-3, 3))));
        });
        return play.finish(config -> config.start(Screenplay.hints(0.25, 0.2, 0.003, 0.003, 3))
                .motion(motion(0.5, ProcessNoise.DEFAULT.extent()))
                .surveillance(Screenplay.coasting(30)));
    }

    /** Three boats cross a sea whose waves give spikes of one to five cells, mostly near the radar. */
    static CaseDraw seaClutter(Screenplay play) {
        Node radar = sensor(play, "radar", 4);
        boat(play, "boat0", new Vec2(-300, play.between(100, 150)), 0);
        boat(play, "boat1", new Vec2(350, play.between(-230, -170)), Math.PI);
        boat(play, "boat2", new Vec2(play.between(230, 290), -330), play.between(1.55, 1.75));
        play.play(80, MARINE_RATE, time -> {
            play.movers().forEach(boat -> play.see(radar, play.surface(boat, time, play.poisson(10), 2)));
            for (Echo spike : play.clutter(25, () -> play.atRange(40 + play.exponential(135)))) {
                int cells = 1;
                while (cells < 5 && play.chance(0.5)) {
                    cells++;
                }
                play.see(
                        radar,
                        Stream.generate(() -> new Echo(spike.place().plus(play.jitter(2.5)), null))
                                .limit(cells)
                                .toList());
            }
        });
        return play.finish(config -> atSea(config).start(Screenplay.hints(8, 2.5, 9, 0.5, 12)));
    }

    /** In most scans, a car's echo goes to and fro once more, and shows it again at twice its range and speed. */
    static CaseDraw doubleBounce(Screenplay play, boolean withDoppler) {
        Node radar = withDoppler ? raw(play, Sensor.Background.LEARN, PointField.DOPPLER) : sensor(play, "radar", 0.04);
        double speed = play.between(3, 5);
        boolean leaves = play.chance(0.5);
        var start = new Vec2(play.between(8, 11) + (leaves ? 0 : 8 * speed), play.between(-4, 4));
        Mover car = play.addCar("car", start, leaves ? 0 : Math.PI, speed);
        double often = play.between(0.6, 0.9);
        play.play(80, RATE, time -> {
            for (int trips = 1; trips <= (play.chance(often) ? 2 : 1); trips++) {
                for (Echo echo : play.surface(car, time, play.poisson(10.0 / trips), 0)) {
                    Vec2 place = echo.place();
                    double doppler = trips * car.velocity(time).dot(place) / place.length() + play.normal(0.15);
                    Vec2 seen = place.times(trips).plus(play.jitter(0.2));
                    play.see(radar, List.of(new Echo(seen, trips == 1 ? car : null, doppler, 0)));
                }
            }
            for (Echo stray : play.clutter(2, () -> new Vec2(play.between(2, 100), play.between(-30, 30)))) {
                play.see(radar, List.of(new Echo(stray.place(), null, play.normal(3), 0)));
            }
        });
        return play.finish(config -> withDoppler
                ? config.kinds(Kinds.Preset.ROAD)
                : config.shape(Shape.RECTANGLE).start(Screenplay.carHints()));
    }

    /** A car drives beside a guard rail, which the radar sees, and in which it sees the car again as brightly. */
    static CaseDraw guardRail(Screenplay play) {
        Node radar = raw(play, Sensor.Background.NONE, PointField.DOPPLER);
        double rail = play.between(6, 8);
        Mover car = play.addCar("car", new Vec2(play.between(12, 16), play.between(0, 2)), 0, play.between(4, 6));
        play.play(80, RATE, time -> {
            for (boolean image : new boolean[] {false, true}) {
                for (Echo echo : play.surface(car, time, play.poisson(6), 0)) {
                    Vec2 place = image
                            ? new Vec2(echo.place().x(), 2 * rail - echo.place().y())
                            : echo.place();
                    double doppler = car.velocity(time).dot(place) / place.length() + play.normal(0.15);
                    play.see(radar, List.of(new Echo(place.plus(play.jitter(0.2)), image ? null : car, doppler, 0)));
                }
            }
            for (Echo post : play.clutter(30, () -> new Vec2(play.between(0, 45), rail + play.normal(0.2)))) {
                play.see(radar, List.of(new Echo(post.place(), null, play.normal(0.1), 0)));
            }
        });
        return play.finish(config -> config.kinds(Kinds.Preset.ROAD));
    }

    /** A fast 40 m ship slowly crosses the bearing at which each sweep starts, so its sides are seen a turn apart. */
    static CaseDraw sweep(Screenplay play) {
        Node radar = raw(play, Sensor.Background.LEARN, PointField.TIME);
        var size = new Vec3(play.between(38, 42), play.between(8, 10), 5);
        double aside = play.between(8, 25);
        Mover ship = play.add(Mover.straight(
                "ship", "ship", size, new Vec2(play.between(200, 400), -aside), aside / 600, play.between(10, 12)));
        play.play(40, MARINE_RATE, time -> {
            for (int i = play.poisson(30); i > 0; i--) {
                Vec2 spot = play.within(ship);
                double turned = ship.toWorld(spot, time).angle() / (2 * Math.PI);
                double delay = (turned - Math.floor(turned)) / MARINE_RATE;
                play.see(
                        radar,
                        List.of(new Echo(ship.toWorld(spot, time + delay).plus(play.jitter(0.25)), ship, 0, delay)));
            }
        });
        return play.finish(config -> atSea(config).start(Screenplay.hints(20, 5, 100, 4, 15)));
    }

    private static void boat(Screenplay play, String id, Vec2 start, double heading) {
        play.add(
                Mover.straight(id, "boat", new Vec3(play.between(14, 18), 5, 3), start, heading, play.between(3.5, 5)));
    }

    private static Node sensor(Screenplay play, String id, double noise) {
        return play.add(Screenplay.cleaned(id, Vec2.ZERO, noise, Returns.SURFACE));
    }

    private static Node raw(Screenplay play, Sensor.Background background, PointField third) {
        Node node = Node.raw("radar", SensorType.RADAR).withPose(Vec2.ZERO, 0);
        return play.add(node.withSensor(
                node.sensor().withFields(PointField.X, PointField.Y, third).withBackground(background)));
    }

    private static TrackerConfig.Builder atSea(TrackerConfig.Builder config) {
        return config.motion(motion(0.1, Symmetric.diagonal(0.005, 1e-4, 1e-4)));
    }

    private static Motion motion(double acceleration, Symmetric extent) {
        return new Motion(Motion.DEFAULT.model(), ProcessNoise.whiteAcceleration(acceleration, extent));
    }
}

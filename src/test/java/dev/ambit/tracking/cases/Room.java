package dev.ambit.tracking.cases;

import dev.ambit.math.Angles;
import dev.ambit.math.Vec2;
import dev.ambit.model.Node;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.tracking.cases.Screenplay.Echo;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A furnished room with a corner at the origin, in which people wander for 30 s without touching each other. */
final class Room {
    private static final double RATE = 10;
    private static final int SCANS = 300;

    /** Walkers keep this far from the walls, where the furniture stands, and from each other's centres. */
    private static final double MARGIN = 1.2;

    private static final double PERSONAL_SPACE = 0.7;
    private static final double LEG_RADIUS = 0.06;
    private static final double STEPS_A_SECOND = 1.8;
    private static final double DOPPLER_BIN = 0.07;
    private static final double RADAR_VIEW = Math.toRadians(140);
    private static final double LASER_VIEW = Math.toRadians(200);
    private static final int LASER_RAYS = 600;

    private final Screenplay play;
    private final Vec2 size;

    /** A way by which an echo comes back off a wall. Its strength fades in and out. */
    private record Bounce(Mover walker, int wall, Via via, double strength, double frequency, double phase) {}

    private enum Via {
        /** Both ways, which shows the walker's mirror image. */
        BOTH_WAYS,
        /** On the way out only, which shows a ghost behind the walker. */
        WAY_OUT,
        /** On the way back only, which shows a ghost in front of the mirror image. */
        WAY_BACK
    }

    private Room(Screenplay play) {
        this.play = play;
        size = new Vec2(play.between(6.5, 9), play.between(5.5, 7));
        int walkers = 1 + (int) play.between(0, 3);
        List<Mover> drawn;
        do {
            drawn = IntStream.range(0, walkers).mapToObj(this::walker).toList();
        } while (touch(drawn));
        drawn.forEach(play::add);
    }

    /** One Doppler radar, or two that face each other, with echoes from furniture and strong ones off the walls. */
    static CaseDraw withRadars(Screenplay play, int count) {
        var room = new Room(play);
        List<Vec2> furniture = Stream.generate(room::byAWall).limit(40).toList();
        Map<Node, List<Bounce>> radars = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            Node node = room.mount(Node.raw("radar" + i, SensorType.RADAR), i);
            Sensor sensor = node.sensor().withFields(PointField.X, PointField.Y, PointField.DOPPLER);
            radars.put(play.add(node.withSensor(sensor)), room.bounces(i));
        }
        play.play(
                SCANS,
                RATE,
                time -> radars.forEach(
                        (radar, bounces) -> play.see(radar, room.echoes(radar, bounces, furniture, time))));
        return play.finish(config -> config.kinds(Kinds.Preset.PEOPLE));
    }

    /** A laser at the height of the shins, which sees walls, the legs of tables, and the legs of people. */
    static CaseDraw withLaser(Screenplay play) {
        var room = new Room(play);
        Node laser = play.add(room.mount(Node.raw("laser", SensorType.LASER), 0));
        List<Vec2> furniture = Stream.generate(room::byAWall)
                .filter(leg -> leg.minus(laser.position()).length() > MARGIN)
                .limit(12)
                .toList();
        play.play(SCANS, RATE, time -> play.see(laser, room.ranges(laser, furniture, time)));
        return play.finish(config -> config.kinds(Kinds.Preset.PEOPLE));
    }

    private Mover walker(int number) {
        Vec2 middle = size.times(0.5);
        var reach =
                new Vec2((middle.x() - MARGIN) * play.between(0.6, 1), (middle.y() - MARGIN) * play.between(0.4, 1));
        var pace = new Vec2(play.between(0.7, 1.2) / reach.x(), play.between(0.4, 0.8) / reach.y());
        var phase = new Vec2(play.between(0, 2 * Math.PI), play.between(0, 2 * Math.PI));
        return new Mover(
                "walker" + number,
                "pedestrian",
                play.between(0.3, 0.4),
                play.between(0.45, 0.55),
                1.7,
                time -> middle.plus(new Vec2(
                        reach.x() * Math.sin(pace.x() * time + phase.x()),
                        reach.y() * Math.sin(pace.y() * time + phase.y()))),
                0);
    }

    private static boolean touch(List<Mover> walkers) {
        return IntStream.range(0, SCANS).anyMatch(scan -> {
            List<Vec2> places =
                    walkers.stream().map(walker -> walker.centre(scan / RATE)).toList();
            return IntStream.range(0, places.size())
                    .anyMatch(i -> places.subList(0, i).stream()
                            .anyMatch(other -> other.minus(places.get(i)).length() < PERSONAL_SPACE));
        });
    }

    /** Walls 0 and 1 are at the ends of x, and 2 and 3 at those of y. */
    private Vec2 mirrored(Vec2 place, int wall) {
        return wall < 2
                ? new Vec2(2 * wall * size.x() - place.x(), place.y())
                : new Vec2(place.x(), 2 * (wall - 2) * size.y() - place.y());
    }

    private Node mount(Node node, int wall) {
        var place = new Vec2(wall == 0 ? 0.1 : size.x() - 0.1, size.y() * play.between(0.45, 0.55));
        return node.withPose(place, wall * Math.PI + play.normal(0.05));
    }

    private Vec2 byAWall() {
        double out = play.between(0.05, 0.7);
        Vec2 place =
                play.chance(0.5) ? new Vec2(out, play.between(0, size.y())) : new Vec2(play.between(0, size.x()), out);
        return play.chance(0.5) ? place : size.minus(place);
    }

    private List<Bounce> bounces(int ownWall) {
        List<Bounce> bounces = new ArrayList<>();
        for (int wall = 0; wall < 4; wall++) {
            double strength = wall == ownWall ? 0 : play.between(0.15, 0.6);
            for (Mover walker : play.movers()) {
                for (Via via : Via.values()) {
                    bounces.add(new Bounce(
                            walker, wall, via, strength, play.between(0.5, 2), play.between(0, 2 * Math.PI)));
                }
            }
        }
        return bounces;
    }

    private List<Echo> echoes(Node radar, List<Bounce> bounces, List<Vec2> furniture, double time) {
        Vec2 eye = radar.position();
        List<Echo> echoes = new ArrayList<>();
        for (Mover walker : play.movers()) {
            for (int i = play.poisson(brightness(walker, eye, time) * (isShadowed(walker, eye, time) ? 0.25 : 1));
                    i > 0;
                    i--) {
                Vec2 ray = walker.toWorld(play.within(walker), time).minus(eye);
                echoes.add(measure(eye, ray.length(), ray.angle(), along(ray, limb(walker, time)), walker));
            }
        }
        for (Bounce bounce : bounces) {
            double fading = Math.max(0, Math.sin(bounce.frequency * time + bounce.phase));
            for (int i = play.poisson(fading * bounce.strength * brightness(bounce.walker, eye, time)); i > 0; i--) {
                echoes.add(ghost(bounce, eye, time));
            }
        }
        for (int i = 0; i < furniture.size(); i++) {
            // Some pieces show in every scan and some seldom, and now and then one is a bin off standing still.
            if (play.chance((i + 1.0) / furniture.size())) {
                Vec2 ray = furniture.get(i).minus(eye);
                echoes.add(measure(eye, ray.length(), ray.angle(), play.normal(0.4 * DOPPLER_BIN), null));
            }
        }
        for (int i = play.poisson(1.5); i > 0; i--) {
            echoes.add(measure(eye, play.between(0.5, 12), play.between(-Math.PI, Math.PI), play.normal(1), null));
        }
        echoes.removeIf(
                echo -> Math.abs(Angles.wrap(echo.place().minus(eye).angle() - radar.heading())) > RADAR_VIEW / 2);
        return echoes;
    }

    private Echo ghost(Bounce bounce, Vec2 eye, double time) {
        Vec2 spot = bounce.walker.toWorld(play.within(bounce.walker), time);
        Vec2 velocity = limb(bounce.walker, time);
        Vec2 direct = spot.minus(eye);
        Vec2 image = mirrored(spot, bounce.wall).minus(eye);
        double imageSpeed =
                along(image, mirrored(spot.plus(velocity), bounce.wall).minus(mirrored(spot, bounce.wall)));
        double share = bounce.via == Via.BOTH_WAYS ? 1 : 0.5;
        return measure(
                eye,
                share * image.length() + (1 - share) * direct.length(),
                (bounce.via == Via.WAY_OUT ? direct : image).angle(),
                share * imageSpeed + (1 - share) * along(direct, velocity),
                null);
    }

    /** How many points a walker gives on average. */
    private static double brightness(Mover walker, Vec2 eye, double time) {
        return 30 / (1 + walker.centre(time).minus(eye).length() / 2);
    }

    private boolean isShadowed(Mover walker, Vec2 eye, double time) {
        Vec2 ray = walker.centre(time).minus(eye);
        return play.movers().stream()
                .anyMatch(other -> !other.equals(walker)
                        && meeting(
                                        ray.times(1 / ray.length()),
                                        other.centre(time).minus(eye),
                                        other.width() / 2)
                                < ray.length());
    }

    /** A third of the points are from arms and legs, which go at up to twice the body's speed. */
    private Vec2 limb(Mover walker, double time) {
        return walker.velocity(time).times(play.chance(1.0 / 3) ? play.between(0, 2) : 1 + play.normal(0.1));
    }

    private Echo measure(Vec2 eye, double range, double bearing, double doppler, @Nullable Mover source) {
        Vec2 ray = new Vec2(range + play.normal(0.04), 0).rotated(bearing + play.normal(Math.toRadians(2)));
        return new Echo(eye.plus(ray), source, DOPPLER_BIN * Math.rint(doppler / DOPPLER_BIN), 0);
    }

    private static double along(Vec2 ray, Vec2 velocity) {
        return ray.dot(velocity) / ray.length();
    }

    private List<Echo> ranges(Node laser, List<Vec2> furniture, double time) {
        Vec2 eye = laser.position();
        List<Echo> legs = new ArrayList<>();
        furniture.forEach(leg -> legs.add(new Echo(leg.minus(eye), null)));
        for (Mover walker : play.movers()) {
            double swing = walker.velocity(time).length()
                    / (Math.PI * STEPS_A_SECOND)
                    * Math.sin(Math.PI * STEPS_A_SECOND * time + 100 * walker.width());
            legs.add(new Echo(walker.toWorld(new Vec2(swing, 0.11), time).minus(eye), walker));
            legs.add(new Echo(walker.toWorld(new Vec2(-swing, -0.11), time).minus(eye), walker));
        }
        List<Echo> echoes = new ArrayList<>();
        for (int i = 0; i < LASER_RAYS; i++) {
            Vec2 ray = new Vec2(1, 0).rotated(laser.heading() + LASER_VIEW * ((i + 0.5) / LASER_RAYS - 0.5));
            double range = Math.min(
                    ((ray.x() > 0 ? size.x() : 0) - eye.x()) / ray.x(),
                    ((ray.y() > 0 ? size.y() : 0) - eye.y()) / ray.y());
            Mover source = null;
            for (Echo leg : legs) {
                double meets = meeting(ray, leg.place(), leg.source() == null ? LEG_RADIUS / 2 : LEG_RADIUS);
                source = meets < range ? leg.source() : source;
                range = Math.min(range, meets);
            }
            if (!play.chance(0.02)) {
                echoes.add(new Echo(eye.plus(ray.times(range + play.normal(0.012))), source));
            }
        }
        return echoes;
    }

    /** How far a unit ray from the origin goes to meet a circle; infinite if it passes by. */
    private static double meeting(Vec2 ray, Vec2 centre, double radius) {
        double ahead = ray.dot(centre);
        double depth = radius * radius + ahead * ahead - centre.dot(centre);
        return ahead > 0 && depth > 0 ? ahead - Math.sqrt(depth) : Double.POSITIVE_INFINITY;
    }
}

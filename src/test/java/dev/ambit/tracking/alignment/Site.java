package dev.ambit.tracking.alignment;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Sources;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.Scan;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.tracking.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** Objects on known paths, and sensors whose clean points are wrong by known errors of pose and clock. */
record Site(TrackerConfig config, List<DoubleFunction<Body>> objects, List<Watcher> watchers, long seed) {
    static final Vec2 CAR = new Vec2(2.25, 0.9);
    static final Misalignment FAR_OFF = new Misalignment(new Vec2(1.6, -1.2), Math.toRadians(5), -0.2);
    static final Watcher DRIFTING = new Watcher(
            time -> new Vec2(2 * time - 30, 9),
            60,
            time -> new Misalignment(new Vec2(1 + 0.03 * time, -0.02 * time), 0.02 + 0.0005 * time, 0),
            true);

    /**
     * One sensor through time.
     *
     * @param place where it truly is
     * @param errors what would correct it
     */
    record Watcher(DoubleFunction<Vec2> place, double range, DoubleFunction<Misalignment> errors, boolean align) {
        static Watcher at(double x, double y, double range) {
            return new Watcher(time -> new Vec2(x, y), range, time -> Misalignment.NONE, false);
        }

        Watcher off(Misalignment fixed) {
            return off(time -> fixed);
        }

        Watcher off(DoubleFunction<Misalignment> changing) {
            return new Watcher(place, range, changing, align);
        }

        Watcher aligned() {
            return new Watcher(place, range, errors, true);
        }

        boolean moves() {
            return !place.apply(0).equals(place.apply(1));
        }

        /** Where it is configured to be, or says that it is. */
        Vec2 stated(double time) {
            return place.apply(time).minus(errors.apply(moves() ? time : 0).shift());
        }
    }

    /** As many lanes through the origin as are asked for: eastbound, westbound, northbound, southbound. */
    static Site roads(long seed, int lanes, double speedSpread, Returns returns, Watcher... watchers) {
        var random = new SplittableRandom(seed);
        List<DoubleFunction<Body>> cars = new ArrayList<>();
        for (int lane = 0; lane < lanes; lane++) {
            double heading = Math.PI * (lane < 2 ? lane : lane - 1.5);
            double speed = 11 + speedSpread * random.nextDouble(-1, 1);
            for (double due = -20; due < 140; due += random.nextDouble(1.5, 6)) {
                double passes = due;
                var size = new Vec2(random.nextDouble(1.9, 2.6), random.nextDouble(0.85, 1));
                double side = random.nextDouble(-2.3, -1.9);
                cars.add(time -> new Body(
                        Shape.RECTANGLE, new Vec2(speed * (time - passes), side).rotated(heading), heading, size));
            }
        }
        TrackerConfig config = TrackerConfig.builder(Algorithm.FIT, nodes(returns, watchers))
                .objects(ObjectCount.MANY)
                .shape(Shape.RECTANGLE)
                .start(new StartHints(CAR, new Vec2(0.25, 0.02), 40))
                .build();
        return new Site(config, cars, List.of(watchers), seed);
    }

    static Site junction(long seed, Watcher... watchers) {
        return roads(seed, 4, 3, Returns.OUTLINE, watchers);
    }

    /** One car that drives a figure of eight, and a tracker of one object. */
    static Site circuit(long seed, Returns returns, Watcher... watchers) {
        DoubleFunction<Body> car = time -> new Body(
                Shape.RECTANGLE,
                new Vec2(30 * Math.sin(time / 4), 15 * Math.sin(time / 2)),
                Math.atan2(Math.cos(time / 2), Math.cos(time / 4)),
                CAR);
        TrackerConfig config = TrackerConfig.builder(Algorithm.FIT, nodes(returns, watchers))
                .shape(Shape.RECTANGLE)
                .build();
        return new Site(config, List.of(car), List.of(watchers), seed);
    }

    /** One person who walks to and fro between two radars that stand 7 m apart on the x axis. The second is off by 0.6 m and 4°. */
    static Site room(long seed) {
        var off = new Misalignment(new Vec2(0.6, 0).rotated((double) seed), Math.toRadians(4), 0);
        Watcher[] watchers = {
            Watcher.at(-3.5, 0, 10), Watcher.at(3.5, 0, 10).off(off).aligned()
        };
        double slant = new SplittableRandom(seed).nextDouble(-0.5, 0.5);
        DoubleFunction<Body> walker = time -> new Body(
                Shape.ELLIPSE, new Vec2(2.3 * Math.sin(time / 2), 0).rotated(slant), slant, new Vec2(0.18, 0.25));
        TrackerConfig config = TrackerConfig.builder(Algorithm.FIT, nodes(Returns.SURFACE, watchers))
                .objects(ObjectCount.MANY)
                .kinds(Kinds.Preset.PEOPLE)
                .build();
        return new Site(config, List.of(walker), List.of(watchers), seed);
    }

    private static List<Node> nodes(Returns returns, Watcher... watchers) {
        List<Node> nodes = new ArrayList<>();
        for (Watcher watcher : watchers) {
            Node node = Node.sensor("s" + nodes.size(), Sym2.isotropic(returns == Returns.OUTLINE ? 0.0025 : 0.06))
                    .withFrame(Frame.SENSOR)
                    .withReturns(returns)
                    .withCalibration(new Calibration(0, watcher.align));
            nodes.add(watcher.moves() ? node : node.withPose(watcher.stated(0), 0));
        }
        return nodes;
    }

    /** Ten a second. */
    List<Report> reports(double seconds) {
        RandomGenerator random = new Well19937c(seed);
        List<Report> reports = new ArrayList<>();
        for (int k = 0; k < 10 * seconds; k++) {
            List<Batch> batches = new ArrayList<>();
            for (int i = 0; i < watchers.size(); i++) {
                batches.add(batch(config.nodes().get(i), watchers.get(i), k / 10.0, random));
            }
            reports.add(new Report(k / 10.0, batches));
        }
        return reports;
    }

    private Batch batch(Node node, Watcher watcher, double stamp, RandomGenerator random) {
        Misalignment errors = watcher.errors.apply(stamp);
        Vec2 sensor = watcher.stated(stamp).plus(errors.shift());
        List<Vec2> points = new ArrayList<>();
        for (DoubleFunction<Body> object : objects) {
            Body body = object.apply(stamp + errors.delay());
            double range = body.centre().minus(sensor).length();
            int count = node.returns() == Returns.OUTLINE ? (int) Math.min(60, 800 / range) : 3 + random.nextInt(6);
            for (int i = 0; i < count && range < watcher.range + 3; i++) {
                Vec2 ray = Sources.draw(body, node.returns(), sensor, random).minus(sensor);
                if (ray.length() < watcher.range) {
                    points.add(ray.rotated(-errors.turn()).plus(Sources.noise(node.noise(), random)));
                }
            }
        }
        return new Batch(node.id(), Points.of(points), watcher.moves() ? watcher.stated(stamp) : null, null, null);
    }

    /** What a node's alignment should be at a time, in the order of its covariance. */
    Vector truth(int node, double time) {
        Watcher watcher = watchers.get(node);
        Misalignment errors = watcher.errors.apply(time);
        Vec2 position = watcher.moves() ? errors.shift() : watcher.stated(time).plus(errors.shift());
        return Vector.of(position.x(), position.y(), errors.turn(), errors.delay());
    }

    /** Aligns without tracking, which takes a small part of the time. */
    static Survey surveyed(TrackerConfig config, List<Report> reports) {
        Setup setup = Setup.of(config);
        var aligner = new Aligner(config);
        Alignment alignment = Alignment.NONE;
        for (Report report : reports) {
            alignment = aligner.after(
                    alignment,
                    new Scan(
                            report.time(),
                            report.batches().stream().map(setup::observe).toList()));
        }
        return aligner.survey(alignment);
    }

    Survey surveyed(double seconds) {
        return surveyed(config, reports(seconds));
    }
}

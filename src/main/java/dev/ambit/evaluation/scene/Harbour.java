package dev.ambit.evaluation.scene;

import dev.ambit.math.Angles;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Report;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomDataGenerator;

/**
 * A simulated harbour, scan by scan. Ships enter a round basin, cross it and leave. Six radars on the shore each see
 * a part of it, with 50 false detections in every scan. One seed always gives the same scans.
 */
public final class Harbour implements Iterator<SimulatedScan> {
    /** Of the basin, whose centre is the origin, in metres. */
    public static final double RADIUS = 1500;

    /** Seconds between scans. */
    public static final double INTERVAL = 10;

    private static final int SENSORS = 6;
    private static final double SHORE = 1600;
    private static final FieldOfView VIEW = new FieldOfView(1900, 2.4);
    private static final double NOISE = 9;
    private static final double DETECTIONS_PER_SHIP = 5;
    private static final int FALSE_DETECTIONS = 50;
    private static final int SHIPS_AT_START = 4;
    private static final int SCANS_BETWEEN_SHIPS = 3;

    private final List<Node> sensors = sensors();
    private final List<Ship> ships = new ArrayList<>();
    private final RandomDataGenerator random;
    private final long shipCount;
    private long entered;
    private long scans;

    /** A harbour that ends when this many ships have passed through. */
    public Harbour(long seed, long shipCount) {
        random = new RandomDataGenerator(seed);
        this.shipCount = shipCount;
    }

    /** A harbour in which ships keep coming. */
    public static Harbour endless(long seed) {
        return new Harbour(seed, Long.MAX_VALUE);
    }

    /** A tracker for it. Each radar is linked to its two neighbours. */
    public static TrackerConfig config(Algorithm algorithm) {
        var noise = ProcessNoise.whiteAcceleration(0.01, Symmetric.diagonal(1e-4, 1e-4, 1e-4));
        return TrackerConfig.builder(algorithm, sensors())
                .objects(ObjectCount.MANY)
                .links(new Links.InRange(SHORE + SHORE / 10))
                .motion(new Motion(MotionModel.CONSTANT_VELOCITY, noise))
                .start(new StartHints(new Vec2(50, 10), new Vec2(625, 25), 12))
                .build();
    }

    private static List<Node> sensors() {
        return IntStream.range(0, SENSORS).mapToObj(Harbour::sensor).toList();
    }

    private static Node sensor(int index) {
        double bearing = 2 * Math.PI * index / SENSORS;
        Vec2 place = new Vec2(SHORE, 0).rotated(bearing);
        return Node.sensor("radar-" + (index + 1), Sym2.isotropic(NOISE))
                .withPose(
                        new Vec2(Math.rint(place.x()) + 0.0, Math.rint(place.y()) + 0.0),
                        Math.rint(1000 * Angles.wrap(bearing + Math.PI)) / 1000)
                .withFieldOfView(VIEW);
    }

    @Override
    public boolean hasNext() {
        return entered < shipCount || !ships.isEmpty();
    }

    @Override
    public SimulatedScan next() {
        if (!hasNext()) {
            throw new NoSuchElementException("the last ship has left");
        }
        while (entered < Math.min(shipCount, SHIPS_AT_START + scans / SCANS_BETWEEN_SHIPS)) {
            ships.add(Ship.entering("ship-" + ++entered, RADIUS, random));
        }
        SimulatedScan scan = observe(INTERVAL * (double) scans++);
        ships.replaceAll(ship -> ship.after(INTERVAL));
        ships.removeIf(ship -> ship.centre().length() > RADIUS);
        return scan;
    }

    private SimulatedScan observe(double time) {
        Map<String, List<Batch>> own = new LinkedHashMap<>();
        List<Batch> batches = new ArrayList<>();
        for (Node sensor : sensors) {
            List<Vec2> points = clutter(sensor);
            for (Ship ship : ships) {
                List<Vec2> seen = detections(ship, sensor);
                if (!seen.isEmpty()) {
                    own.computeIfAbsent(ship.id(), id -> new ArrayList<>()).add(Batch.of(sensor.id(), Points.of(seen)));
                    points.addAll(seen);
                }
            }
            // The order must not give away whose they are.
            for (int i = points.size() - 1; i > 0; i--) {
                Collections.swap(points, i, random.nextInt(i + 1));
            }
            batches.add(Batch.of(sensor.id(), Points.of(points)));
        }
        Map<String, Report> byObject = new LinkedHashMap<>();
        own.forEach((id, parts) -> byObject.put(id, new Report(time, parts)));
        List<TrueObject> truth = ships.stream()
                .map(ship -> new TrueObject(
                        time,
                        ship.id(),
                        ship.centre(),
                        Angles.wrap(ship.heading()),
                        ship.semiAxes(),
                        "ship",
                        own.containsKey(ship.id())))
                .toList();
        return new SimulatedScan(new Report(time, batches), truth, byObject);
    }

    private List<Vec2> detections(Ship ship, Node sensor) {
        List<Vec2> points = new ArrayList<>();
        if (VIEW.covers(Objects.requireNonNull(sensor.position()), sensor.heading(), ship.centre())) {
            for (int left = random.nextPoisson(DETECTIONS_PER_SHIP); left > 0; left--) {
                Vec2 error = new Vec2(random.nextGaussian(), random.nextGaussian()).times(Math.sqrt(NOISE));
                points.add(ship.source(random).plus(error));
            }
        }
        return points;
    }

    /** Spread evenly over the sensor's view. */
    private List<Vec2> clutter(Node sensor) {
        List<Vec2> points = new ArrayList<>();
        for (int i = 0; i < FALSE_DETECTIONS; i++) {
            Vec2 ray = new Vec2(VIEW.range() * Math.sqrt(random.nextDouble()), 0)
                    .rotated(sensor.heading() + VIEW.width() * (random.nextDouble() - 0.5));
            points.add(ray.plus(Objects.requireNonNull(sensor.position())));
        }
        return points;
    }
}

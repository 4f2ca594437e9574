package dev.ambit.testing;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Sources;
import dev.ambit.evaluation.scene.Scorer;
import dev.ambit.evaluation.scene.Scores;
import dev.ambit.evaluation.scene.Scoring;
import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well512a;

/** Plays a scripted scene of many objects to a tracker, and keeps the truth. */
public final class Stage {
    public static final Vec2 CAR = new Vec2(2.25, 0.9);

    private final TrackerConfig config;
    private final Feed feed;
    private final RandomGenerator random;
    private final List<TrueObject> truth = new ArrayList<>();
    private int falsePoints;
    private double clutterReach;

    /**
     * An object at one instant.
     *
     * @param points how many detections each sensor that has it in view gets
     * @param gives which of its places can give one
     */
    public record Actor(String id, Body body, int points, Predicate<Vec2> gives) {
        public static Actor of(String id, Body body, int points) {
            return new Actor(id, body, points, source -> true);
        }
    }

    public Stage(TrackerConfig config, long seed) {
        this.config = config;
        feed = new Feed(config);
        random = new Well512a(seed);
    }

    /** A tracker of many rectangles the size of a car. */
    public static TrackerConfig.Builder cars(Algorithm algorithm, List<Node> nodes) {
        return TrackerConfig.builder(algorithm, nodes)
                .objects(ObjectCount.MANY)
                .shape(Shape.RECTANGLE)
                .start(new StartHints(CAR, null, StartHints.DEFAULT.maxSpeed()));
    }

    public static List<Node> sensors(int count, double noise) {
        return IntStream.range(0, count)
                .mapToObj(i -> Node.sensor("s" + i, Sym2.isotropic(noise)))
                .toList();
    }

    /** A car that heads along the x axis. */
    public static Actor car(String id, double x, double y, int points) {
        return Actor.of(id, new Body(Shape.RECTANGLE, new Vec2(x, y), 0, CAR), points);
    }

    /** From now on each batch has false detections, spread over a square that reaches this far from the origin. */
    public Stage withClutter(int count, double reach) {
        falsePoints = count;
        clutterReach = reach;
        return this;
    }

    /** Posts a scan of all sensors. */
    public Update scan(double time, Actor... actors) {
        return feed.scan(report(time, config.nodes(), List.of(actors)));
    }

    /** What some sensors see; it is not posted. */
    public Report report(double time, List<Node> sensors, List<Actor> actors) {
        Map<String, Boolean> detected = new TreeMap<>();
        List<Batch> batches = new ArrayList<>();
        for (Node sensor : sensors.stream().filter(Node::isSensor).toList()) {
            List<Vec2> points = new ArrayList<>();
            for (Actor actor : actors) {
                detected.merge(actor.id(), points.addAll(detections(sensor, actor)), Boolean::logicalOr);
            }
            for (int i = 0; i < falsePoints; i++) {
                points.add(new Vec2(2 * random.nextDouble() - 1, 2 * random.nextDouble() - 1).times(clutterReach));
            }
            batches.add(Batch.of(sensor.id(), Points.of(points)));
        }
        for (Actor actor : actors) {
            Body body = actor.body();
            truth.add(new TrueObject(
                    time,
                    actor.id(),
                    body.centre(),
                    body.orientation(),
                    body.semiAxes(),
                    "",
                    detected.get(actor.id())));
        }
        return new Report(time, batches);
    }

    private List<Vec2> detections(Node sensor, Actor actor) {
        List<Vec2> points = new ArrayList<>();
        boolean inView = sensor.fieldOfView() == null
                || sensor.fieldOfView()
                        .covers(
                                sensor.position(),
                                sensor.heading(),
                                actor.body().centre());
        while (inView && points.size() < actor.points()) {
            Vec2 source = Sources.draw(actor.body(), sensor.returns(), sensor.position(), random);
            if (actor.gives().test(source)) {
                points.add(source.plus(Sources.noise(sensor.noise(), random)));
            }
        }
        return points;
    }

    public Feed feed() {
        return feed;
    }

    public List<TrueObject> truth() {
        return truth;
    }

    public Scores scores() {
        return Scorer.score(truth, feed.updates(), Scoring.DEFAULT);
    }

    /** All that have been published. */
    public List<Long> ids() {
        return feed.updates().stream()
                .flatMap(update -> update.tracks().stream())
                .map(TrackEstimate::id)
                .distinct()
                .toList();
    }
}

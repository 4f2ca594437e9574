package dev.ambit.tracking.cases;

import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.math.Angles;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.StartHints;
import dev.ambit.model.Surveillance;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.PointRows;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects a draw as a case plays it. Cases lay their scenes out along the axes; those of even seeds are then turned
 * about the origin, so that nothing can come to rely on that.
 */
final class Screenplay {
    private final SplittableRandom random;
    private final double turn;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final List<Mover> movers = new ArrayList<>();
    private final List<Report> reports = new ArrayList<>();
    private final List<CaseDraw.Labelled> truth = new ArrayList<>();
    private final Map<Node, List<Echo>> echoes = new LinkedHashMap<>();

    /**
     * One detection, where the sensor takes it to be.
     *
     * @param source null for clutter
     * @param delay seconds after its scan's time
     */
    record Echo(Vec2 place, @Nullable Mover source, double doppler, double delay) {
        Echo(Vec2 place, @Nullable Mover source) {
            this(place, source, 0, 0);
        }
    }

    Screenplay(long seed) {
        random = new SplittableRandom(seed).split();
        turn = seed % 2 == 0 ? between(-Math.PI, Math.PI) : 0;
    }

    /** A node that sends clean points in the world frame. */
    static Node cleaned(String id, Vec2 place, double noise, Returns returns) {
        return Node.sensor(id, Sym2.isotropic(noise)).withPose(place, 0).withReturns(returns);
    }

    static StartHints hints(double along, double across, double alongVariance, double acrossVariance, double maxSpeed) {
        return new StartHints(new Vec2(along, across), new Vec2(alongVariance, acrossVariance), maxSpeed);
    }

    static StartHints carHints() {
        return hints(2.25, 0.9, 0.25, 0.02, StartHints.DEFAULT.maxSpeed());
    }

    static Surveillance coasting(double maxCoast) {
        return new Surveillance(List.of(), List.of(), 0, Surveillance.DEFAULT.maxTracks(), maxCoast);
    }

    Node add(Node node) {
        nodes.put(node.id(), node);
        return node;
    }

    Mover add(Mover mover) {
        movers.add(mover);
        return mover;
    }

    Mover addCar(String id, Vec2 start, double heading, double speed) {
        return add(Mover.straight(id, "car", carSize(), start, heading, speed));
    }

    Vec3 carSize() {
        return new Vec3(between(4.1, 4.9), between(1.7, 1.9), between(1.4, 1.6));
    }

    List<Mover> movers() {
        return movers;
    }

    /** Plays scans at a rate in Hz. At each time, {@code scan} is to call {@link #see} for the nodes that report. */
    void play(int scans, double rate, DoubleConsumer scan) {
        for (int i = 0; i < scans; i++) {
            double time = Math.rint(1000 * i / rate) / 1000;
            scan.accept(time);
            record(time);
            echoes.clear();
        }
    }

    void see(Node node, List<Echo> seen) {
        echoes.computeIfAbsent(node, key -> new ArrayList<>()).addAll(seen);
    }

    /** With {@code fit}, for many objects. */
    CaseDraw finish(UnaryOperator<TrackerConfig.Builder> settings) {
        List<Node> turned = nodes.values().stream()
                .map(node -> node.withPose(node.position().rotated(turn), Angles.wrap(node.heading() + turn)))
                .toList();
        var config = TrackerConfig.builder(Algorithm.FIT, turned).objects(ObjectCount.MANY);
        return new CaseDraw(settings.apply(config).build(), reports, truth);
    }

    double between(double least, double most) {
        return random.nextDouble(least, most);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    double normal(double deviation) {
        return deviation * random.nextGaussian();
    }

    double exponential(double mean) {
        return mean * random.nextExponential();
    }

    int poisson(double mean) {
        int count = 0;
        for (double sum = exponential(1); sum < mean; sum += exponential(1)) {
            count++;
        }
        return count;
    }

    Vec2 jitter(double deviation) {
        return new Vec2(normal(deviation), normal(deviation));
    }

    Vec2 atRange(double range) {
        return new Vec2(range, 0).rotated(between(-Math.PI, Math.PI));
    }

    /** Uniform over a mover, in its own frame. */
    Vec2 within(Mover mover) {
        Vec2 unit = mover.isBoxy() ? new Vec2(between(-1, 1), between(-1, 1)) : atRange(Math.sqrt(between(0, 1)));
        return new Vec2(unit.x() * mover.length() / 2, unit.y() * mover.width() / 2);
    }

    /** Points from anywhere on a mover. */
    List<Echo> surface(Mover mover, double time, int count, double deviation) {
        return Stream.generate(() -> new Echo(mover.toWorld(within(mover), time).plus(jitter(deviation)), mover))
                .limit(count)
                .toList();
    }

    /** A Poisson number of false points. */
    List<Echo> clutter(double mean, Supplier<Vec2> place) {
        return Stream.generate(() -> new Echo(place.get(), null))
                .limit(poisson(mean))
                .toList();
    }

    private void record(double time) {
        List<Batch> batches = new ArrayList<>();
        echoes.forEach((node, seen) -> batches.add(batch(node, seen)));
        reports.add(new Report(time, batches));
        for (Mover mover : movers) {
            int points = (int) echoes.values().stream()
                    .flatMap(List::stream)
                    .filter(echo -> mover.equals(echo.source))
                    .count();
            var object = new TrueObject(
                    time,
                    mover.id(),
                    mover.centre(time).rotated(turn),
                    Angles.wrap(mover.heading(time) + turn),
                    new Vec2(mover.length() / 2, mover.width() / 2),
                    mover.kind(),
                    points > 0);
            truth.add(new CaseDraw.Labelled(object, points));
        }
    }

    private Batch batch(Node node, List<Echo> seen) {
        List<PointField> fields = node.sensor().fieldsIn(node.frame());
        double[] numbers = seen.stream()
                .flatMapToDouble(echo -> fields.stream().mapToDouble(field -> value(node, echo, field)))
                .toArray();
        return node.sensor().isPlain()
                ? Batch.of(node.id(), Points.wrap(numbers))
                : Batch.ofRows(node.id(), PointRows.wrap(numbers, fields.size(), List.of()));
    }

    private double value(Node node, Echo echo, PointField field) {
        Vec2 place = node.frame() == Frame.WORLD
                ? echo.place.rotated(turn)
                : echo.place.minus(node.position()).rotated(-node.heading());
        double value = switch (field) {
            case X -> place.x();
            case Y -> place.y();
            case RANGE -> place.length();
            case BEARING -> place.angle();
            case DOPPLER -> echo.doppler;
            case TIME -> echo.delay;
            default -> throw new IllegalArgumentException("Echoes have no " + field);
        };
        return Math.rint(value * 1e4) / 1e4;
    }
}

package dev.ambit.testing;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.model.Report;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.trajectory.Trajectory;
import dev.ambit.tracking.trajectory.TrajectoryStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The vehicle test: each vehicle with points in at least five scans goes to a tracker of its own. */
public record VehicleTrial(List<List<Sample>> vehicles) {
    private static final int FEWEST_SCANS = 5;

    /** An estimate beside the truth. */
    public record Sample(Recording.Box truth, Estimate estimate) {
        /** The Gaussian Wasserstein distance, by the closed form for the trace of a 2 × 2 square root. */
        public double error() {
            Sym2 a = shape(truth.orientation(), truth.semiAxes());
            Sym2 b = shape(estimate.orientation(), estimate.semiAxes());
            double product = a.xx() * b.xx() + 2 * a.xy() * b.xy() + a.yy() * b.yy();
            double root = Math.sqrt(product + 2 * Math.sqrt(Math.max(0, a.determinant() * b.determinant())));
            return Math.sqrt(offset().dot(offset()) + Math.max(0, a.trace() + b.trace() - 2 * root));
        }

        public double positionNees() {
            return estimate.kinematics().covariance().block2().inverse().quadratic(offset());
        }

        private Vec2 offset() {
            return estimate.position().minus(truth.centre());
        }

        private static Sym2 shape(double orientation, Vec2 axes) {
            return Sym2.diagonal(axes.x() * axes.x(), axes.y() * axes.y()).rotated(orientation);
        }
    }

    public static TrackerConfig config(Algorithm algorithm, Recording recording) {
        List<Node> nodes = recording.rows().stream()
                .map(Recording.Row::node)
                .distinct()
                .sorted()
                .map(id -> Node.sensor(id, Sym2.isotropic(id.startsWith("lidar") ? 0.01 : 0.06))
                        .withReturns(Returns.OUTLINE))
                .toList();
        return TrackerConfig.builder(algorithm, nodes)
                .shape(Shape.RECTANGLE)
                .start(new StartHints(new Vec2(2.25, 0.9), new Vec2(0.25, 0.02), StartHints.DEFAULT.maxSpeed()))
                .build();
    }

    public static VehicleTrial run(Algorithm algorithm, Recording recording) {
        TrackerConfig config = config(algorithm, recording);
        return run(recording, reports -> {
            var feed = new Feed(config);
            return reports.stream()
                    .map(report -> feed.scan(report).tracks().get(0).estimate())
                    .toList();
        });
    }

    /** With each vehicle's trajectory for its estimates. Their covariances mean nothing. */
    public static VehicleTrial smoothed(Algorithm algorithm, Recording recording) {
        TrackerConfig config = config(algorithm, recording);
        return run(recording, reports -> {
            var feed = new Feed(config);
            var stream = new TrajectoryStream(config);
            reports.forEach(report -> stream.next(feed.scan(report)));
            Trajectory path = stream.end().get(0);
            return path.states().stream()
                    .map(state -> new Estimate(
                            new Gaussian(
                                    Vector.of(
                                            state.position().x(),
                                            state.position().y()),
                                    Symmetric.diagonal(1, 1)),
                            new Gaussian(
                                    Vector.of(state.orientation(), path.length() / 2, path.width() / 2),
                                    Symmetric.diagonal(1, 1, 1))))
                    .toList();
        });
    }

    /** With any tracker that gives an estimate for each of one vehicle's scans. */
    public static VehicleTrial run(Recording recording, Function<List<Report>, List<Estimate>> tracker) {
        Map<String, List<Recording.Row>> rows =
                recording.rows().stream().collect(Collectors.groupingBy(Recording.Row::object));
        Map<String, Map<Double, Recording.Box>> boxes = recording.truth().stream()
                .filter(Recording.Box::isVehicle)
                .collect(Collectors.groupingBy(
                        Recording.Box::object, TreeMap::new, Collectors.toMap(Recording.Box::time, box -> box)));
        List<List<Sample>> vehicles = new ArrayList<>();
        boxes.forEach((object, truth) -> {
            List<Report> reports = Recording.reports(rows.getOrDefault(object, List.of()));
            if (reports.size() >= FEWEST_SCANS) {
                List<Estimate> estimates = tracker.apply(reports);
                vehicles.add(IntStream.range(0, reports.size())
                        .filter(i -> truth.containsKey(reports.get(i).time()))
                        .mapToObj(i -> new Sample(truth.get(reports.get(i).time()), estimates.get(i)))
                        .toList());
            }
        });
        return new VehicleTrial(vehicles);
    }

    /** Averaged over each vehicle's scans, then over vehicles. */
    public double meanError() {
        return vehicles.stream()
                .mapToDouble(scans ->
                        scans.stream().mapToDouble(Sample::error).average().orElseThrow())
                .average()
                .orElseThrow();
    }

    public List<Sample> samples() {
        return vehicles.stream().flatMap(List::stream).toList();
    }
}

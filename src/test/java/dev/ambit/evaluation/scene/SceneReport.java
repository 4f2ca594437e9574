package dev.ambit.evaluation.scene;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Motion;
import dev.ambit.model.Report;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Recording;
import dev.ambit.testing.Stage;
import dev.ambit.testing.VehicleTrial;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Prints the tables of {@code docs/many-objects.md}. Those of recordings need {@code AMBIT_RECORDINGS}. */
public final class SceneReport {
    private static final int SEEDS = 8;
    private static final String HEADER = """

            | Scene | Tracker | Coverage | False tracks | Id switches | Error, m | × true association | GOSPA, m |
            |---|---|---|---|---|---|---|---|""";

    private SceneReport() {}

    public static void main(String[] arguments) {
        System.out.println(HEADER);
        harbours();
        if (System.getenv("AMBIT_RECORDINGS") != null) {
            System.out.println(HEADER);
            inClutter("kitti-0005", 50);
            inClutter("kitti-0001", 50);
            inClutter("astyx", 50);
            inClutter("nuscenes-0400", 2);
            whole();
        }
        cost();
    }

    private static void harbours() {
        List<List<SimulatedScan>> runs = LongStream.rangeClosed(1, SEEDS)
                .mapToObj(SceneTrial::harbourScans)
                .toList();
        TrackerConfig fit = Harbour.config(Algorithm.FIT);
        for (Algorithm algorithm :
                List.of(Algorithm.FIT, Algorithm.RELAY, Algorithm.CEOT, Algorithm.CM, Algorithm.CI)) {
            harbour("`" + algorithm.name().toLowerCase(Locale.ROOT) + "`", Harbour.config(algorithm), runs);
        }
        harbour("`fit`, no `start`", fit.toBuilder().start(StartHints.DEFAULT).build(), runs);
        harbour(
                "`fit`, default `motion`",
                fit.toBuilder().motion(Motion.DEFAULT).build(),
                runs);
        row(
                "harbour",
                "baseline",
                runs.stream()
                        .map(run -> SceneTrial.harbour(fit, run).baseline())
                        .toList(),
                0);
    }

    private static void harbour(String tracker, TrackerConfig config, List<List<SimulatedScan>> runs) {
        row(
                "harbour",
                tracker,
                runs.stream()
                        .map(run -> SceneTrial.harbour(config, run).scores())
                        .toList(),
                mean(runs, run -> SceneTrial.errorWithTrueAssociation(config, run)));
    }

    private static void inClutter(String name, int falsePoints) {
        Recording recording = Recording.load(name);
        List<SceneTrial> trials = LongStream.rangeClosed(1, SEEDS)
                .mapToObj(seed -> SceneTrial.inClutter(Algorithm.FIT, recording, falsePoints, seed))
                .toList();
        double alone = VehicleTrial.run(Algorithm.FIT, recording).meanError();
        row("`" + name + "`", "`fit`", trials.stream().map(SceneTrial::scores).toList(), alone);
        row(
                "`" + name + "`",
                "baseline",
                trials.stream().map(SceneTrial::baseline).toList(),
                0);
    }

    private static void whole() {
        SceneTrial trial = SceneTrial.whole(Algorithm.FIT, Recording.load("kitti-0005"), 1);
        System.out.println("\n| Tracker | Van | Cyclist | False tracks |\n|---|---|---|---|");
        held("`fit`", trial.scores());
        held("baseline, which has no `minSpeed`", trial.baseline());
    }

    private static void held(String tracker, Scores scores) {
        List<Scores.OfObject> objects = scores.objects();
        print(
                "| %s | %.1f%% | %.1f%% | %d of %d |",
                tracker,
                100.0 * objects.get(0).longestHeld() / objects.get(0).scans(),
                100.0 * objects.get(1).longestHeld() / objects.get(1).scans(),
                scores.falseTracks(),
                scores.tracks());
    }

    /** @param alone the error with true association, or 0 */
    private static void row(String scene, String tracker, List<Scores> runs, double alone) {
        OptionalDouble error = runs.stream()
                .map(Scores::gwd)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average();
        print(
                "| %s | %s | %.1f%% | %d of %d | %d for %d | %s | %s | %.2f |",
                scene,
                tracker,
                100 * mean(runs, Scores::coverage),
                sum(runs, Scores::falseTracks),
                sum(runs, Scores::tracks),
                sum(runs, Scores::idSwitches),
                sum(runs, scores -> scores.objects().size()),
                error.isEmpty() ? "" : String.format(Locale.ROOT, "%.2f", error.getAsDouble()),
                error.isEmpty() || alone == 0 ? "" : String.format(Locale.ROOT, "%.2f", error.getAsDouble() / alone),
                mean(runs, scores -> scores.gospa().total()));
    }

    /** The best of several rounds each, taken by turns, so that both are warm. */
    private static void cost() {
        TrackerConfig config = Stage.cars(Algorithm.FIT, Stage.sensors(4, 0.01)).build();
        List<Report> few = traffic(config, 100);
        List<Report> many = traffic(config, 1000);
        double small = Double.POSITIVE_INFINITY;
        double large = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 5; round++) {
            small = Math.min(small, millisecondsPerScan(config, few));
            large = Math.min(large, millisecondsPerScan(config, many));
        }
        print("%n100 cars: %.1f ms a scan; 1,000 cars: %.1f ms, %.1f times as long", small, large, large / small);
    }

    /** Ten points of each car and one false one from each sensor, at the same density whatever their number. */
    private static List<Report> traffic(TrackerConfig config, int cars) {
        int perRow = (int) Math.sqrt(cars);
        Stage stage = new Stage(config, 1).withClutter(cars, 6 * perRow);
        List<Report> reports = new ArrayList<>();
        for (int k = 0; k < 30; k++) {
            var corner = new Vec2(0.5 * k - 6 * perRow, -6 * perRow);
            List<Stage.Actor> actors = IntStream.range(0, cars)
                    .mapToObj(i -> Stage.car(
                            "car" + i, corner.x() + i % perRow * 12, corner.y() + Math.floorDiv(i, perRow) * 12, 10))
                    .toList();
            reports.add(stage.report(0.1 * k, config.nodes(), actors));
        }
        return reports;
    }

    private static double millisecondsPerScan(TrackerConfig config, List<Report> reports) {
        TrackerState state = Tracker.create(config);
        long start = System.nanoTime();
        for (Report report : reports) {
            state = Tracker.apply(state, new Input.PostScan(report, 0)).state();
        }
        return (System.nanoTime() - start) / 1e6 / reports.size();
    }

    private static <T> double mean(List<T> runs, ToDoubleFunction<T> figure) {
        return runs.stream().mapToDouble(figure).average().orElseThrow();
    }

    private static int sum(List<Scores> runs, ToIntFunction<Scores> count) {
        return runs.stream().mapToInt(count).sum();
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}

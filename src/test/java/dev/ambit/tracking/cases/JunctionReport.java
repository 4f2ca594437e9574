package dev.ambit.tracking.cases;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.ambit.evaluation.scene.Scores;
import dev.ambit.evaluation.street.BeamPattern;
import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.LidarModel;
import dev.ambit.evaluation.street.SimulatedLidar;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.cases.JunctionTrial.Showing;
import dev.ambit.tracking.cases.JunctionTrial.Wait;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Prints how well the simulated junction is tracked, with a first red of 110 s.
 *
 * <p>The arguments are optional: the set-up ({@code masts}, {@code one}, {@code four}, {@code rough}, {@code rosette} or
 * {@code car}), the seeds, such as {@code 3} or {@code 1-5}, and the seconds to play. Under 130 s, the red is the usual.
 */
public final class JunctionReport {
    private static final double LONG_RED = 110;
    private static final double[] EXISTENCE_BANDS = {0, 0.6, 0.85, 0.95, 0.99, 1.01};
    private static final int WORST_SHOWN = 6;

    private JunctionReport() {}

    public static void main(String[] args) {
        String setUp = args.length > 0 ? args[0] : "masts";
        double seconds = args.length > 2 ? Double.parseDouble(args[2]) : 150;
        for (long seed : Seeds.parse(args.length > 1 ? args[1] : "1")) {
            Crossroads junction = junction(setUp, seed);
            boolean longRed = seconds >= LONG_RED + 20 && !setUp.equals("car");
            var trial = new JunctionTrial(longRed ? junction.withFirstRed(LONG_RED) : junction, seconds);
            print("%s, seed %d", setUp, seed);
            scores("all", trial.all());
            scores("moving", trial.moving());
            kinds(trial.showings());
            tops(trial.showings());
            trial.waits().stream().limit(3).forEach(wait -> waited(wait, trial.showings()));
            existence(trial.showings());
            falseTracks(trial.showings());
            trial.warnings().forEach(warning -> print("  warning: %s", warning));
        }
    }

    static Crossroads junction(String setUp, long seed) {
        LidarModel model = LidarModel.spinning(48, 1024);
        return switch (setUp) {
            case "masts" -> Crossroads.of(seed, SimulatedLidar.onMasts(2, model));
            case "one" -> Crossroads.of(seed, SimulatedLidar.onMasts(1, model));
            case "four" ->
                Crossroads.of(seed, SimulatedLidar.onMasts(4, LidarModel.spinning(64, 2048)))
                        .withRoadUsers(60);
            case "rough" ->
                Crossroads.of(
                                seed,
                                SimulatedLidar.onMasts(2, model.withShutter(LidarModel.Shutter.ROLLING_TIMED)).stream()
                                        .map(lidar -> lidar.withShake(0.002))
                                        .toList())
                        .withWeather(2, 0.7);
            case "rosette" ->
                Crossroads.of(seed, SimulatedLidar.onMasts(2, LidarModel.of(new BeamPattern.Rosette(24_000, 1.3))));
            case "car" ->
                Crossroads.of(
                        seed,
                        List.of(SimulatedLidar.onCar(
                                LidarModel.of(new BeamPattern.Spinning(48, 1400, -0.43, 0.05, 2 * Math.PI)))));
            default -> throw new IllegalArgumentException("There is no set-up called " + setUp);
        };
    }

    private static void scores(String name, Scores scores) {
        print(
                "  %-6s IDF1 %.3f, coverage %.3f, false a scan %.2f, %d switches for %d objects, error %.2f m",
                name,
                scores.idf1(),
                scores.coverage(),
                scores.falseTracksPerScan(),
                scores.idSwitches(),
                scores.objects().stream().filter(object -> object.scans() > 0).count(),
                Objects.requireNonNullElse(scores.gwd(), Double.NaN));
        print(
                "         scans without their own track: %s",
                scores.objects().stream()
                        .sorted(Comparator.comparingInt(object -> object.longestHeld() - object.scans()))
                        .limit(WORST_SHOWN)
                        .map(object ->
                                object.id() + " " + (object.scans() - object.longestHeld()) + "/" + object.scans())
                        .toList());
    }

    /** Of matched tracks that are older than a second. A van counts as a car. */
    private static void kinds(List<Showing> showings) {
        List<List<String>> pairs = assessed(showings)
                .filter(showing -> showing.object() != null && showing.track().age() > 1)
                .map(showing -> Stream.of(
                                showing.object().kind(),
                                showing.track().assessment().kind())
                        .map(kind -> "van".equals(kind) ? "car" : String.valueOf(kind))
                        .toList())
                .toList();
        Map<String, Long> wrong = pairs.stream()
                .filter(pair -> !pair.get(0).equals(pair.get(1)))
                .collect(groupingBy(pair -> pair.get(0) + " as " + pair.get(1), TreeMap::new, counting()));
        double errors = wrong.values().stream().mapToDouble(Long::doubleValue).sum();
        print("  kind   %.1f%% of %d right %s", 100 * (1 - errors / pairs.size()), pairs.size(), wrong);
    }

    private static void tops(List<Showing> showings) {
        double[] errors = assessed(showings)
                .filter(showing ->
                        showing.object() != null && showing.object().kind().equals("car"))
                .filter(showing -> showing.track().assessment().height() != null)
                .mapToDouble(showing ->
                        Math.abs(showing.track().assessment().height().top()
                                - showing.object().top()))
                .sorted()
                .toArray();
        print(
                "  top    of a car is off by a median of %.2f m",
                errors.length == 0 ? Double.NaN : errors[errors.length / 2]);
    }

    private static void waited(Wait wait, List<Showing> showings) {
        List<Long> ids = showings.stream()
                .filter(showing ->
                        showing.object() != null && showing.object().id().equals(wait.id()))
                .filter(showing -> showing.time() >= wait.from() && showing.time() <= wait.to())
                .map(showing -> showing.track().id())
                .toList();
        print(
                "  wait   %s stood for %.0f s, and had a track for %.0f s of them, with the ids %s",
                wait.id(), wait.seconds(), ids.size() * Crossroads.PERIOD, new TreeSet<>(ids));
    }

    private static void existence(List<Showing> showings) {
        for (int band = 1; band < EXISTENCE_BANDS.length; band++) {
            double least = EXISTENCE_BANDS[band - 1];
            double most = EXISTENCE_BANDS[band];
            List<Showing> within = assessed(showings)
                    .filter(showing -> existence(showing) >= least && existence(showing) < most)
                    .toList();
            if (!within.isEmpty()) {
                print(
                        "  exists %.3f on average in %d showings, of which %.3f were real",
                        within.stream().mapToDouble(JunctionReport::existence).sum() / within.size(),
                        within.size(),
                        (double) within.stream()
                                        .filter(showing -> showing.object() != null)
                                        .count()
                                / within.size());
            }
        }
    }

    private static void falseTracks(List<Showing> showings) {
        showings.stream()
                .filter(showing -> showing.object() == null)
                .collect(groupingBy(showing -> showing.track().id()))
                .values()
                .stream()
                .sorted(Comparator.comparingInt(life -> -life.size()))
                .limit(WORST_SHOWN)
                .forEach(life -> {
                    Showing middle = life.get(life.size() / 2);
                    Estimate estimate = middle.track().estimate();
                    print(
                            "  false  track %d in %d scans; at %.1f s it is %.1f by %.1f m at (%.1f, %.1f)",
                            middle.track().id(),
                            life.size(),
                            middle.time(),
                            2 * estimate.semiAxes().x(),
                            2 * estimate.semiAxes().y(),
                            estimate.position().x(),
                            estimate.position().y());
                });
    }

    private static double existence(Showing showing) {
        return showing.track().assessment().existence();
    }

    private static Stream<Showing> assessed(List<Showing> showings) {
        return showings.stream().filter(showing -> showing.track().assessment() != null);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}

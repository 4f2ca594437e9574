package dev.ambit.evaluation.report;

import static dev.ambit.evaluation.Figure.ACEE_EXTENT;
import static dev.ambit.evaluation.Figure.ACEE_KINEMATICS;
import static dev.ambit.evaluation.Figure.ERROR;
import static dev.ambit.evaluation.Figure.NEES_EXTENT;
import static dev.ambit.evaluation.Figure.NEES_KINEMATICS;
import static dev.ambit.evaluation.Method.CEOT;
import static dev.ambit.evaluation.Method.CEOT_RM;
import static dev.ambit.evaluation.Method.CI;
import static dev.ambit.evaluation.Method.CM;
import static dev.ambit.evaluation.Method.DEOT;
import static dev.ambit.evaluation.Method.FIT;
import static dev.ambit.evaluation.Method.RELAY;
import static dev.ambit.evaluation.report.Measurements.LOSS_PERCENT;
import static dev.ambit.evaluation.report.Measurements.ROUNDS;
import static dev.ambit.evaluation.report.Measurements.S1_COUNTS;
import static dev.ambit.evaluation.report.Measurements.USUAL_ROUNDS;

import dev.ambit.evaluation.Course;
import dev.ambit.evaluation.Figure;
import dev.ambit.evaluation.Method;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The page's graphs. */
final class Plots {
    private static final List<Integer> SCANS =
            IntStream.rangeClosed(1, Case.S2_5.scenario().scans()).boxed().toList();
    private static final List<Figure> ACEE = List.of(ACEE_KINEMATICS, ACEE_EXTENT);
    private static final List<Color> BY_ROUNDS = List.of(Pen.VERMILION, Pen.ORANGE, Pen.SKY, Pen.BLUE);
    private static final List<Integer> NEES_ROUNDS = List.of(1, 2, 3, 6);
    /** Above the error of ci, since that of cm with a single round would flatten all else. */
    private static final double HEADROOM = 1.25;

    private static final int TALL = 250;
    private static final int SHORT = 210;

    private final Measurements m;

    Plots(Measurements measurements) {
        m = measurements;
    }

    Sheet convergence() {
        return new Sheet(
                3,
                TALL,
                Stream.of(ERROR, ACEE_KINEMATICS, ACEE_EXTENT)
                        .map(figure -> {
                            var panel = new Panel("S1", "detections from each sensor", label(figure)).step(20);
                            (figure == ERROR ? List.of(CM, CI, CEOT, FIT) : List.of(CM, CI))
                                    .forEach(method ->
                                            panel.add(Pen.of(method), S1_COUNTS, m.byDetection(method, figure)));
                            return panel;
                        })
                        .toList());
    }

    Sheet errorByScan() {
        return new Sheet(
                2,
                TALL,
                Case.MOVING.stream()
                        .map(c -> byScan(c, ERROR, List.of(FIT, CEOT, CM, CI, CEOT_RM, DEOT)))
                        .toList());
    }

    Sheet aceeByScan() {
        return new Sheet(4, SHORT, eachPartAndCase((part, c) -> byScan(c, part, List.of(CM, CI, DEOT))));
    }

    Sheet errorByRounds() {
        return new Sheet(
                4,
                TALL,
                Case.MOVING.stream()
                        .map(c -> byRounds(
                                        c,
                                        label(ERROR),
                                        List.of(CEOT, CM, CI, DEOT),
                                        method -> method == DEOT
                                                ? ROUNDS.stream()
                                                        .mapToDouble(rounds -> m.error(c, DEOT))
                                                        .toArray()
                                                : m.byRounds(c, method, ERROR))
                                .upTo(HEADROOM * m.error(c, CI)))
                        .toList());
    }

    Sheet aceeByRounds() {
        return new Sheet(
                4,
                SHORT,
                eachPartAndCase(
                        (part, c) -> byRounds(c, label(part), List.of(CM, CI), method -> m.byRounds(c, method, part))
                                .logarithmic()));
    }

    Sheet timeByRounds() {
        return new Sheet(
                4,
                SHORT,
                Case.MOVING.stream()
                        .map(c ->
                                byRounds(c, "µs a scan", List.of(CM, CI), method -> m.microsecondsByRounds(c, method)))
                        .toList());
    }

    Sheet nees() {
        List<Panel> panels = new ArrayList<>();
        for (Figure part : List.of(NEES_KINEMATICS, NEES_EXTENT)) {
            panels.add(
                    withMethods(neesPanel("centralized, and deot", part), Case.S2_10, part, List.of(FIT, CEOT, DEOT)));
            for (Method method : List.of(CI, CM)) {
                Panel panel = neesPanel(method.label(), part);
                for (int i = 0; i < NEES_ROUNDS.size(); i++) {
                    int rounds = NEES_ROUNDS.get(i);
                    panel.add(
                            Pen.solid("L = " + rounds, BY_ROUNDS.get(i)),
                            SCANS,
                            m.at(Case.S2_10, method, rounds).byScan(part));
                }
                panels.add(panel);
            }
        }
        return new Sheet(3, TALL, panels);
    }

    Sheet linkLoss() {
        return new Sheet(
                2,
                TALL,
                Case.SPARSE.stream()
                        .map(c -> {
                            var panel = new Panel(c.title(), "chance that a link is down for a scan (%)", label(ERROR))
                                    .step(10);
                            for (Method method : List.of(FIT, RELAY, CEOT, CM, CI, DEOT)) {
                                panel.add(
                                        Pen.of(method),
                                        LOSS_PERCENT,
                                        LOSS_PERCENT.stream()
                                                .mapToDouble(loss -> m.degraded(c, method, USUAL_ROUNDS, loss)
                                                        .mean(ERROR))
                                                .toArray());
                            }
                            return panel;
                        })
                        .toList());
    }

    Sheet tradeOff() {
        return new Sheet(
                2,
                TALL,
                List.of(
                        tradeOff(ERROR, List.of(FIT, RELAY, CM, CI)).upTo(HEADROOM * m.error(Case.S2_5, CI)),
                        tradeOff(Figure.NUMBERS_SENT, List.of(RELAY, CM, CI))));
    }

    private Panel tradeOff(Figure figure, List<Method> methods) {
        return byRounds(
                Case.S2_5,
                label(figure),
                methods,
                method -> ROUNDS.stream()
                        .mapToDouble(rounds ->
                                m.degraded(Case.S2_5, method, rounds, 0).mean(figure))
                        .toArray());
    }

    Sheet longRun() {
        var panel = new Panel("S2, λ = 5, round an oval", "scan", "RMS kinematic error")
                .logarithmic()
                .step(2000);
        List<Color> colours = List.of(Pen.BLACK, Pen.BLUE, Pen.SKY, Pen.ORANGE, Pen.VERMILION, Pen.PURPLE);
        for (int i = 0; i < LongRun.PLOTTED.size(); i++) {
            LongRun run = LongRun.PLOTTED.get(i);
            double[] laps = m.byLap(run);
            List<Integer> ends = IntStream.rangeClosed(1, laps.length)
                    .mapToObj(lap -> lap * Measurements.LONG_SCANS / laps.length)
                    .toList();
            panel.add(Pen.solid(run.title(), colours.get(i)), ends, laps);
        }
        return new Sheet(1, 320, List.of(panel));
    }

    private Panel byScan(Case of, Figure figure, List<Method> methods) {
        var panel = new Panel(of.title(), "scan", label(figure)).step(25);
        int scans = 0;
        for (Course.Leg leg : of.scenario().course().legs()) {
            if (leg.turn() != 0) {
                panel.shadeX(scans + 0.5, scans + leg.scans() + 0.5);
            }
            scans += leg.scans();
        }
        return withMethods(panel, of, figure, methods);
    }

    private Panel withMethods(Panel panel, Case of, Figure figure, List<Method> methods) {
        methods.forEach(
                method -> panel.add(Pen.of(method), SCANS, m.of(of, method).byScan(figure)));
        return panel;
    }

    private static Panel neesPanel(String title, Figure part) {
        return new Panel(title, "scan", label(part)).step(25).upTo(10).shadeY(ConsistencyClaims.band(part));
    }

    private static Panel byRounds(Case of, String label, List<Method> methods, Function<Method, double[]> values) {
        var panel = new Panel(of.title(), "rounds L", label).step(1);
        methods.forEach(method -> panel.add(Pen.of(method), ROUNDS, values.apply(method)));
        return panel;
    }

    private static List<Panel> eachPartAndCase(BiFunction<Figure, Case, Panel> panel) {
        return ACEE.stream()
                .flatMap(part -> Case.MOVING.stream().map(c -> panel.apply(part, c)))
                .toList();
    }

    private static String label(Figure figure) {
        return switch (figure) {
            case ERROR -> "error (m)";
            case ACEE_KINEMATICS -> "kinematic ACEE";
            case ACEE_EXTENT -> "extent ACEE";
            case NEES_KINEMATICS -> "kinematic NEES";
            case NEES_EXTENT -> "extent NEES";
            default -> figure.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        };
    }
}

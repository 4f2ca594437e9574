package dev.ambit.evaluation.report;

import static dev.ambit.evaluation.Figure.ERROR;
import static dev.ambit.evaluation.Method.CEOT;
import static dev.ambit.evaluation.Method.CI;
import static dev.ambit.evaluation.Method.CM;
import static dev.ambit.evaluation.Method.FIT;
import static dev.ambit.evaluation.Method.RELAY;
import static dev.ambit.evaluation.report.Finding.inEach;
import static dev.ambit.evaluation.report.Markdown.code;
import static dev.ambit.evaluation.report.Markdown.number;
import static dev.ambit.evaluation.report.Measurements.USUAL_ROUNDS;

import dev.ambit.evaluation.Figure;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page's tables of figures. */
final class Tables {
    private static final List<Method> ORDER = List.of(FIT, RELAY, CEOT, CM, CI, Method.CEOT_RM, Method.DEOT);
    /** The mean errors of an independent implementation, in the order of {@link Case#ALL}. */
    private static final Map<Method, List<Double>> INDEPENDENT = Map.of(
            CEOT, List.of(0.56, 14.9, 10.5, 1.80, 1.24),
            CM, List.of(1.02, 22.4, 16.2, 2.84, 2.00),
            CI, List.of(1.53, 32.5, 23.8, 5.59, 3.61));

    private final Measurements m;

    Tables(Measurements measurements) {
        m = measurements;
    }

    String errors() {
        return byCase(ORDER, (c, method) -> {
            Result result = m.of(c, method);
            int decimals = result.mean(ERROR) < 10 ? 3 : 2;
            return String.format(
                    Locale.ROOT,
                    "%." + decimals + "f ± %." + decimals + "f",
                    result.mean(ERROR),
                    result.standardError());
        });
    }

    String independent() {
        return byCase(List.of(CEOT, CM, CI), (c, method) -> {
            double expected = INDEPENDENT.get(method).get(Case.ALL.indexOf(c));
            return String.format(Locale.ROOT, "%s (%+.1f%%)", expected, 100 * (m.error(c, method) / expected - 1));
        });
    }

    String agreement() {
        return byCase(
                ORDER.stream().filter(Method::isDistributed).toList(),
                (c, method) -> means(c, method, Figure.ACEE_KINEMATICS, Figure.ACEE_EXTENT));
    }

    String consistency() {
        return byCase(
                ORDER,
                (c, method) -> means(c, method, Figure.NEES_KINEMATICS, Figure.NEES_POSITION, Figure.NEES_EXTENT));
    }

    String traffic() {
        return byCase(
                ORDER.stream().filter(Method::isDistributed).toList(),
                (c, method) -> means(c, method, Figure.NUMBERS_SENT));
    }

    String time() {
        return byCase(ORDER, (c, method) -> number(m.microseconds(c, method, USUAL_ROUNDS)));
    }

    Verdicts targets() {
        var targets = new Verdicts("Target");
        targets.add(
                "`fit` is more accurate than `ceot`",
                "error of `fit` ÷ `ceot` is at most 0.78",
                inEach(Case.MOVING, c -> m.error(c, FIT) / m.error(c, CEOT), x -> x <= 0.78));
        targets.add(
                "`fit` is honest about position",
                "position NEES is between 1.5 and 2.5",
                inEach(Case.MOVING, c -> m.of(c, FIT).mean(Figure.NEES_POSITION), x -> x >= 1.5 && x <= 2.5));
        targets.add(
                "`fit` is honest about extent",
                "extent NEES is at most 4",
                inEach(Case.MOVING, c -> m.of(c, FIT).mean(Figure.NEES_EXTENT), x -> x <= 4));
        targets.add(
                "`fit` is affordable",
                "time of `fit` ÷ `ceot` on S2 is at most 25",
                inEach(
                        Case.S2,
                        c -> m.microseconds(c, FIT, USUAL_ROUNDS) / m.microseconds(c, CEOT, USUAL_ROUNDS),
                        x -> x <= 25));
        targets.add(
                "`relay` gives every node the answer of `fit`",
                "each node's mean error at L = 6 is within 1e-9 m of that of `fit`",
                relayEqualsFit());
        targets.add(
                "`relay` sends little",
                "numbers sent by `relay` ÷ `cm` on S2 are at most 0.15",
                inEach(
                        Case.S2,
                        c -> m.of(c, RELAY).mean(Figure.NUMBERS_SENT)
                                / m.of(c, CM).mean(Figure.NUMBERS_SENT),
                        x -> x <= 0.15));
        targets.add(
                "`relay` beats `ci` with a single round",
                "error of `relay` ÷ `ci` at L = 1 is at most 1",
                relayOverCi(1, 0, result -> result.mean(ERROR)));
        targets.add(
                "`relay` beats `ci` with lost links",
                "the same at 30% link loss",
                relayOverCi(USUAL_ROUNDS, 30, result -> result.mean(ERROR)));
        targets.add(
                "Its worst node beats the worst of `ci`",
                "that ratio for the worst node of each is at most 1",
                relayOverCi(1, 0, Tables::worstNode)
                        .named("L = 1")
                        .and(relayOverCi(USUAL_ROUNDS, 30, Tables::worstNode).named("30% loss")));
        targets.add(
                "`relay` does not diverge",
                "[growth](#bounded-error) over 10,000 scans is under 1.1",
                Finding.of(m.growth(LongRun.RELAY_1), x -> x < 1.1)
                        .named("L = 1")
                        .and(Finding.of(m.growth(LongRun.RELAY_LOSSY), x -> x < 1.1)
                                .named("30% loss")));
        return targets;
    }

    private Finding relayEqualsFit() {
        double gap = Case.MOVING.stream()
                .flatMapToDouble(c ->
                        Arrays.stream(m.of(c, RELAY).byNode(ERROR)).map(error -> Math.abs(error - m.error(c, FIT))))
                .max()
                .orElseThrow();
        return new Finding(String.format(Locale.ROOT, "%.0e", gap), gap <= 1e-9);
    }

    private Finding relayOverCi(int rounds, int lossPercent, ToDoubleFunction<Result> error) {
        return inEach(
                Case.MOVING,
                c -> error.applyAsDouble(m.degraded(c, RELAY, rounds, lossPercent))
                        / error.applyAsDouble(m.degraded(c, CI, rounds, lossPercent)),
                x -> x <= 1);
    }

    private static double worstNode(Result result) {
        return Arrays.stream(result.byNode(ERROR)).max().orElseThrow();
    }

    private String means(Case of, Method method, Figure... figures) {
        return Arrays.stream(figures)
                .map(figure -> number(m.of(of, method).mean(figure)))
                .collect(Collectors.joining(" / "));
    }

    private static String byCase(List<Method> methods, BiFunction<Case, Method, String> cell) {
        return Markdown.table(
                Stream.concat(Stream.of(""), Case.ALL.stream().map(Case::title)).toList(),
                methods.stream()
                        .map(method -> Stream.concat(
                                        Stream.of(code(method)),
                                        Case.ALL.stream().map(c -> cell.apply(c, method)))
                                .toList())
                        .toList());
    }
}

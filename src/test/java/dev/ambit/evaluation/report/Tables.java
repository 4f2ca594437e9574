package dev.ambit.evaluation.report;

import static dev.ambit.evaluation.Figure.ERROR;
import static dev.ambit.evaluation.Method.CEOT;
import static dev.ambit.evaluation.Method.CI;
import static dev.ambit.evaluation.Method.CM;
import static dev.ambit.evaluation.Method.FIT;
import static dev.ambit.evaluation.Method.RELAY;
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

    String ratios() {
        ToDoubleFunction<Result> mean = result -> result.mean(ERROR);
        return Markdown.table(
                Stream.concat(Stream.of(""), Case.MOVING.stream().map(Case::title))
                        .toList(),
                List.of(
                        row("Error of `fit` ÷ `ceot`", c -> m.error(c, FIT) / m.error(c, CEOT)),
                        row(
                                "Numbers sent by `relay` ÷ `cm`",
                                c -> m.of(c, RELAY).mean(Figure.NUMBERS_SENT)
                                        / m.of(c, CM).mean(Figure.NUMBERS_SENT)),
                        row("Error of `relay` ÷ `ci` at L = 1", c -> relayOverCi(c, 1, 0, mean)),
                        row("The same for the worst node of each", c -> relayOverCi(c, 1, 0, Tables::worstNode)),
                        row("Error of `relay` ÷ `ci` at 30% link loss", c -> relayOverCi(c, USUAL_ROUNDS, 30, mean)),
                        row(
                                "The same for the worst node of each",
                                c -> relayOverCi(c, USUAL_ROUNDS, 30, Tables::worstNode))));
    }

    String relayGrowth() {
        return "Over 10,000 scans, the [growth](#bounded-error) of `relay` is " + number(m.growth(LongRun.RELAY_1))
                + " at L = 1, and " + number(m.growth(LongRun.RELAY_LOSSY)) + " at 30% link loss.\n";
    }

    private static List<String> row(String title, ToDoubleFunction<Case> measure) {
        return Stream.concat(Stream.of(title), Case.MOVING.stream().map(c -> number(measure.applyAsDouble(c))))
                .toList();
    }

    private double relayOverCi(Case of, int rounds, int lossPercent, ToDoubleFunction<Result> error) {
        return error.applyAsDouble(m.degraded(of, RELAY, rounds, lossPercent))
                / error.applyAsDouble(m.degraded(of, CI, rounds, lossPercent));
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

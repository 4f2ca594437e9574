package dev.ambit.filter.fit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.Bench;
import dev.ambit.evaluation.Figure;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Result;
import dev.ambit.evaluation.Scenario;
import dev.ambit.evaluation.Scenarios;
import dev.ambit.evaluation.Study;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code fit} and {@code relay} against the paper's filters, on the paper's scenarios. */
class ScenariosTest {
    private static Scenario named(String name) {
        return name.equals("S2") ? Scenarios.s2() : Scenarios.s3();
    }

    private static Map<Method, Result> study(Scenario scenario, int runs, Method... methods) {
        return new Study(scenario, List.of(methods), runs, 1).run(Bench.serial(() -> 0));
    }

    private static double ratio(Map<Method, Result> results, Figure figure, Method first, Method second) {
        return results.get(first).mean(figure) / results.get(second).mean(figure);
    }

    @ParameterizedTest
    @CsvSource({"S2, 5", "S2, 10", "S3, 5", "S3, 10"})
    void fitIsMoreAccurateThanCeotAndHonest(String name, double rate) {
        Map<Method, Result> results = study(named(name).withRate(rate), 20, Method.CEOT, Method.FIT);

        assertThat(ratio(results, Figure.ERROR, Method.FIT, Method.CEOT)).isLessThan(0.78);
        assertThat(results.get(Method.FIT).mean(Figure.NEES_POSITION)).isBetween(1.5, 2.5);
        assertThat(results.get(Method.FIT).mean(Figure.NEES_EXTENT)).isLessThan(4);
    }

    /** The noise of S1 is half as wide as the object, and correlated between its axes. */
    @Test
    void fitStaysUnbiasedUnderALargeSlantedNoise() {
        Map<Method, Result> results = study(Scenarios.s1(), 100, Method.CEOT, Method.FIT);

        assertThat(ratio(results, Figure.ERROR, Method.FIT, Method.CEOT)).isLessThan(1);
        assertThat(results.get(Method.FIT).mean(Figure.NEES_EXTENT)).isLessThan(4);
    }

    @Test
    void relayGivesTheAnswerOfFitForAFractionOfTheTrafficOfCm() {
        Map<Method, Result> results = study(Scenarios.s2(), 2, Method.FIT, Method.RELAY, Method.CM);

        assertThat(ratio(results, Figure.ERROR, Method.RELAY, Method.FIT)).isBetween(1 - 1e-9, 1 + 1e-9);
        assertThat(ratio(results, Figure.NUMBERS_SENT, Method.RELAY, Method.CM)).isLessThan(0.15);
    }

    @ParameterizedTest
    @CsvSource({"S2, 5", "S3, 5", "S3, 10"})
    void withOneRoundTheWorstNodeOfRelayIsNoWorseThanThatOfCi(String name, double rate) {
        Map<Method, Result> results = study(named(name).withRate(rate).withIterations(1), 3, Method.CI, Method.RELAY);

        assertThat(worst(results.get(Method.RELAY))).isLessThan(worst(results.get(Method.CI)));
    }

    private static double worst(Result result) {
        return Arrays.stream(result.byNode(Figure.ERROR)).max().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"S2, 1, 0", "S2, 6, 0.3", "S2, 1, 0.3", "S3, 1, 0", "S3, 6, 0.3", "S3, 1, 0.3"})
    void relayIsNoWorseThanCiOnAPoorNetworkAndNoNodeDiverges(String name, int rounds, double loss) {
        Map<Method, Result> results =
                study(named(name).withIterations(rounds).withLinkLoss(loss), 3, Method.CI, Method.RELAY);

        assertThat(ratio(results, Figure.ERROR, Method.RELAY, Method.CI)).isLessThan(1);
        assertThat(results.get(Method.RELAY).breakdowns()).isZero();
        // The last scans follow a long straight leg, by whose end every node must be back on the object.
        assertThat(results.get(Method.RELAY).byScan(Figure.ERROR)[99])
                .isLessThan(results.get(Method.CI).mean(Figure.ERROR));
    }
}

package dev.ambit.evaluation.report;

import static dev.ambit.evaluation.Figure.NEES_EXTENT;
import static dev.ambit.evaluation.Figure.NEES_KINEMATICS;
import static dev.ambit.evaluation.Method.CEOT;
import static dev.ambit.evaluation.Method.CI;
import static dev.ambit.evaluation.Method.CM;
import static dev.ambit.evaluation.Method.DEOT;
import static dev.ambit.evaluation.report.Finding.each;
import static dev.ambit.evaluation.report.Finding.range;
import static dev.ambit.evaluation.report.Measurements.ROUNDS;

import dev.ambit.evaluation.Figure;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Metrics;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/** The paper's {@link PaperClaims} about NEES. */
final class ConsistencyClaims {
    private static final Case CASE = Case.S2_10;

    private final Measurements m;

    ConsistencyClaims(Measurements measurements) {
        m = measurements;
    }

    Verdicts verdicts() {
        var claims = new Verdicts("Claim");
        claims.add(
                "The NEES of `ceot` is near the lower edge of the band",
                "NEES ÷ that edge is near 1",
                bothNees(part -> Finding.of(nees(CEOT, 6, part) / band(part).lower(), Finding::nearOne)));
        claims.add(
                "The NEES of `deot` is below the band",
                "NEES ÷ the lower edge is under 1",
                bothNees(part -> Finding.of(nees(DEOT, 6, part) / band(part).lower(), x -> x < 1)));
        claims.add(
                "So is the kinematic NEES of `ci`, whatever L",
                "NEES ÷ the lower edge is under 1 at each L",
                range(
                        overRounds(
                                1,
                                rounds -> nees(CI, rounds, NEES_KINEMATICS)
                                        / band(NEES_KINEMATICS).lower()),
                        x -> x < 1));
        claims.add(
                "The extent NEES of `ci` is near the upper edge from L = 3",
                "NEES ÷ that edge is near 1 at L = 3 to 6",
                range(
                        overRounds(
                                3,
                                rounds -> nees(CI, rounds, NEES_EXTENT)
                                        / band(NEES_EXTENT).upper()),
                        Finding::nearOne));
        claims.add(
                "The extent NEES of `ci` changes little from L = 3",
                "NEES ÷ that at L = 6 is near 1 at L = 3 to 6",
                range(
                        overRounds(3, rounds -> nees(CI, rounds, NEES_EXTENT) / nees(CI, 6, NEES_EXTENT)),
                        Finding::nearOne));
        claims.add(
                "`cm` is more consistent than `ci`",
                "its NEES is off the ideal by the smaller factor for more than half of L = 1 to 6",
                bothNees(part -> {
                    long better = ROUNDS.stream()
                            .filter(rounds -> offIdeal(CM, rounds, part) < offIdeal(CI, rounds, part))
                            .count();
                    return new Finding(better + " of " + ROUNDS.size(), better > ROUNDS.size() / 2);
                }));
        Metrics.Band extent = band(NEES_EXTENT);
        claims.add(
                "The extent NEES of `cm` is inside the band for small L",
                "at L = 2 and 3 it is between " + Markdown.number(extent.lower()) + " and "
                        + Markdown.number(extent.upper()),
                each(new double[] {nees(CM, 2, NEES_EXTENT), nees(CM, 3, NEES_EXTENT)}, extent::contains));
        return claims;
    }

    /** The median over scans, since the claims are about where a curve mostly lies. */
    private double nees(Method method, int rounds, Figure part) {
        return StatUtils.percentile(m.at(CASE, method, rounds).byScan(part), 50);
    }

    private double offIdeal(Method method, int rounds, Figure part) {
        return Math.abs(Math.log(nees(method, rounds, part) / dimension(part)));
    }

    static Metrics.Band band(Figure part) {
        return Metrics.neesBand(dimension(part), Measurements.runs(CASE));
    }

    private static int dimension(Figure nees) {
        return nees == NEES_KINEMATICS ? 4 : 3;
    }

    private static Finding bothNees(Function<Figure, Finding> finding) {
        return finding.apply(NEES_KINEMATICS)
                .named("kinematics")
                .and(finding.apply(NEES_EXTENT).named("extent"));
    }

    private static DoubleStream overRounds(int first, IntToDoubleFunction measure) {
        return IntStream.rangeClosed(first, Measurements.USUAL_ROUNDS).mapToDouble(measure);
    }
}

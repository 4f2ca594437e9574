package dev.ambit.evaluation.report;

import dev.ambit.evaluation.Scenario;
import dev.ambit.evaluation.Scenarios;
import java.util.List;

/** A scenario of the paper, under the name that the page gives it. */
record Case(String title, Scenario scenario) {
    static final Case S1 = new Case("S1", Scenarios.s1());
    static final Case S2_5 = new Case("S2, λ = 5", Scenarios.s2().withRate(5));
    static final Case S2_10 = new Case("S2, λ = 10", Scenarios.s2().withRate(10));
    static final Case S3_5 = new Case("S3, λ = 5", Scenarios.s3().withRate(5));
    static final Case S3_10 = new Case("S3, λ = 10", Scenarios.s3().withRate(10));

    static final List<Case> ALL = List.of(S1, S2_5, S2_10, S3_5, S3_10);
    static final List<Case> MOVING = List.of(S2_5, S2_10, S3_5, S3_10);
    static final List<Case> S2 = List.of(S2_5, S2_10);
    static final List<Case> S3 = List.of(S3_5, S3_10);
    static final List<Case> SPARSE = List.of(S2_5, S3_5);
}

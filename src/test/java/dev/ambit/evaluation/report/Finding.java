package dev.ambit.evaluation.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** What was measured for a claim, and whether that meets its criterion. */
record Finding(String measured, boolean holds) {
    /** One number for each case, all of which must pass. */
    static Finding inEach(List<Case> cases, ToDoubleFunction<Case> measure, DoublePredicate passes) {
        return each(cases.stream().mapToDouble(measure).toArray(), passes);
    }

    static Finding each(double[] values, DoublePredicate passes) {
        return new Finding(Markdown.numbers(values), Arrays.stream(values).allMatch(passes));
    }

    static Finding of(double value, DoublePredicate passes) {
        return each(new double[] {value}, passes);
    }

    /** The values must all pass, but only the two extremes are shown. */
    static Finding range(DoubleStream values, DoublePredicate passes) {
        double[] sorted = values.sorted().toArray();
        return new Finding(
                Markdown.number(sorted[0]) + " to " + Markdown.number(sorted[sorted.length - 1]),
                Arrays.stream(sorted).allMatch(passes));
    }

    static boolean nearOne(double ratio) {
        return ratio > 0.8 && ratio < 1.25;
    }

    Finding named(String name) {
        return new Finding(name + ": " + measured, holds);
    }

    Finding and(Finding other) {
        return new Finding(measured + "; " + other.measured, holds && other.holds);
    }
}

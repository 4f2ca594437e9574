package dev.ambit.tracking.alignment;

import dev.ambit.math.Angles;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Vector;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** How far an alignment is from the truth, and whether its covariance allows for that. */
public record Miss(double metres, double degrees, double millis, double squaredDistance) {
    /** Of χ² with four degrees of freedom. */
    private static final double NINETY_FIVE_PERCENT = 9.488;

    public static Miss of(NodeAlignment found, Vector truth) {
        Vector estimate = Vector.of(found.position().x(), found.position().y(), found.heading(), found.timeOffset());
        Vector error = estimate.minus(truth);
        error = error.with(2, Angles.wrap(error.get(2)));
        return new Miss(
                Math.hypot(error.get(0), error.get(1)),
                Math.toDegrees(Math.abs(error.get(2))),
                1000 * Math.abs(error.get(3)),
                new Gaussian(Vector.zero(4), found.covariance()).squaredDistance(error));
    }

    /** Cells of a table: the mean and the worst of each error, and how many were covered. */
    public static String summary(List<Miss> misses) {
        return misses.isEmpty()
                ? "| | |"
                : String.join(
                        " | ",
                        meanAndWorst(misses, Miss::metres, "%.2f"),
                        meanAndWorst(misses, Miss::degrees, "%.2f"),
                        meanAndWorst(misses, Miss::millis, "%.0f"),
                        Long.toString(misses.stream().filter(Miss::isCovered).count()));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String meanAndWorst(List<Miss> misses, ToDoubleFunction<Miss> error, String format) {
        var statistics = misses.stream().mapToDouble(error).summaryStatistics();
        return String.format(Locale.ROOT, format + " (" + format + ")", statistics.getAverage(), statistics.getMax());
    }

    boolean isCovered() {
        return squaredDistance <= NINETY_FIVE_PERCENT;
    }

    public boolean isWithin(double mostMetres, double mostDegrees, double mostMillis) {
        return metres <= mostMetres && degrees <= mostDegrees && millis <= mostMillis;
    }
}

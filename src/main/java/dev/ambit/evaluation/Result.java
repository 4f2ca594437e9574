package dev.ambit.evaluation;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.stat.descriptive.moment.Variance;

/**
 * How one method did. Means are over runs, scans and nodes. A figure is NaN where it has no value: before a track has
 * started, and for the extent NEES of a random matrix.
 */
public final class Result {
    private record Tally(Means byScan, Means byNode) {}

    private final Map<Figure, Tally> tallies = new EnumMap<>(Figure.class);
    private final int nodes;
    private final Variance errorByRun = new Variance();
    private double largestError = Double.NEGATIVE_INFINITY;
    private long breakdowns;

    /** With no nodes for a centralized method. */
    Result(int scans, int nodes) {
        this.nodes = nodes;
        for (Figure figure : Figure.values()) {
            tallies.put(figure, new Tally(new Means(scans), new Means(nodes)));
        }
    }

    public double mean(Figure figure) {
        return tally(figure).byScan().overall();
    }

    public double[] byScan(Figure figure) {
        return tally(figure).byScan().byRow();
    }

    /** In the configuration's order; empty for a centralized method. */
    public double[] byNode(Figure figure) {
        return tally(figure).byNode().byRow();
    }

    /** The standard error of the mean error, from its spread between runs. */
    public double standardError() {
        return errorByRun.getN() < 2 ? Double.NaN : Math.sqrt(errorByRun.getResult() / errorByRun.getN());
    }

    /** At any node, in any scan of any run. */
    public double largestError() {
        return largestError < 0 ? Double.NaN : largestError;
    }

    /** How often an estimate overflowed, so that the track had to start again from detections. */
    public long breakdowns() {
        return breakdowns;
    }

    void record(int scan, Figure figure, double value) {
        tally(figure).byScan().add(scan, value);
    }

    void record(int scan, int node, Figure figure, double value) {
        record(scan, figure, value);
        if (nodes > 0) {
            tally(figure).byNode().add(node, value);
        }
        if (figure == Figure.ERROR) {
            largestError = Math.max(largestError, value);
        }
    }

    void recordBreakdown() {
        breakdowns++;
    }

    void addRun(Result run) {
        tallies.forEach((figure, tally) -> {
            tally.byScan().add(run.tally(figure).byScan());
            tally.byNode().add(run.tally(figure).byNode());
        });
        double error = run.mean(Figure.ERROR);
        if (!Double.isNaN(error)) {
            errorByRun.increment(error);
        }
        largestError = Math.max(largestError, run.largestError);
        breakdowns += run.breakdowns;
    }

    private Tally tally(Figure figure) {
        return Objects.requireNonNull(tallies.get(figure));
    }
}

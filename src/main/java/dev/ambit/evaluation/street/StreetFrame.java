package dev.ambit.evaluation.street;

import dev.ambit.model.Report;
import java.util.List;

/**
 * One frame of every lidar, with what a tracker is not told.
 *
 * @param truth every road user at the report's time, seen or not, except a car that carries lidars
 */
public record StreetFrame(Report report, List<StreetObject> truth) {
    public StreetFrame {
        truth = List.copyOf(truth);
    }

    public double time() {
        return report.time();
    }
}

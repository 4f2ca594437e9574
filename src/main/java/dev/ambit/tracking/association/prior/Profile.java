package dev.ambit.tracking.association.prior;

import dev.ambit.filter.Filter;
import org.jspecify.annotations.Nullable;

/**
 * One kind as the model uses it, with the filters that know its size and its motion.
 *
 * @param share among the tracker's kinds; these add up to 1
 * @param resting for one that is known to stand
 */
public record Profile(
        Measure length,
        Measure width,
        @Nullable Measure height,
        double maxSpeed,
        double share,
        Filter filter,
        Filter resting) {
    /** What goes on foot is taller than it is long, and over half as wide. */
    public boolean walks() {
        return height != null && length.mean() < 2 * width.mean() && height.mean() > length.mean();
    }

    public double area() {
        return length.mean() * width.mean();
    }
}

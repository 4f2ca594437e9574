package dev.ambit.filter.fit.surface;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.X;
import static dev.ambit.filter.fit.Joint.Y;

import dev.ambit.filter.fit.Joint;
import dev.ambit.filter.fit.View;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Occlusion;
import java.util.Objects;

/**
 * Surface returns of which a shadow has taken a part. Their mean is not the centre, and their scatter is not the size.
 * So they leave the extent alone, and place the object by the end that was seen past.
 */
final class CutView {
    private CutView() {}

    /** Whether a view is more likely cut off than not, and shows less than the believed width. */
    static boolean isCut(View view, Joint state) {
        Occlusion occlusion = view.observation().occlusion();
        return occlusion != null
                && view.observation().position() != null
                && (1 - occlusion.left()) * (1 - occlusion.right()) < 0.5
                && seenHalf(view) < halfWidth(state, left(view));
    }

    static void apply(View view, Joint state) {
        Occlusion occlusion = Objects.requireNonNull(view.observation().occlusion());
        Vec2 left = left(view);
        Vec2 along = new Vec2(left.y(), -left.x());
        double half = halfWidth(state, left);
        double hidden = Math.max(0, half - seenHalf(view));
        double onLeft = occlusion.left() * (1 - occlusion.right());
        double onRight = occlusion.right() * (1 - occlusion.left());
        double both = occlusion.left() * occlusion.right();
        double lean = onLeft - onRight;
        double chance = (half * half / 3 + view.noise().quadratic(left)) / view.count();
        // Between two shadows the view stands still, whatever the object does, and would drag it to a halt.
        if (both < 0.5) {
            measure(state, view, left, lean * hidden, chance + (1 - lean * lean) * hidden * hidden);
        }
        // The part of a slanted object that is in view is nearer or further than its centre.
        double depth = halfWidth(state, along);
        double share = 1.0 / view.count() + hidden / half;
        measure(state, view, along, 0, depth * depth * share + view.noise().quadratic(along));
    }

    /** Across the line of sight, counter-clockwise. */
    private static Vec2 left(View view) {
        Vec2 sensor = Objects.requireNonNull(view.observation().position());
        return new Vec2(0, 1).rotated(view.mean().minus(sensor).angle());
    }

    /** Detections that are spread evenly over ±w have a variance of w² / 3. */
    private static double seenHalf(View view) {
        Sym2 spread = view.scatter().plus(view.noise().times(-1));
        return Math.sqrt(3 * Math.max(0, spread.quadratic(left(view))));
    }

    private static double halfWidth(Joint state, Vec2 direction) {
        Vec2 local = direction.rotated(-state.mean(ANGLE));
        return new Vec2(local.x() * state.axes().x(), local.y() * state.axes().y()).length();
    }

    /** Measures the centre as this far along a direction from the view's mean. */
    private static void measure(Joint state, View view, Vec2 direction, double distance, double noise) {
        double[] k = state.column(X, direction.x(), direction.y());
        double variance = direction.x() * k[X] + direction.y() * k[Y] + noise;
        state.update(k, (view.mean().minus(state.centre()).dot(direction) + distance) / variance, -1 / variance);
    }
}

package dev.ambit.tracking.association.view;

import dev.ambit.math.Angles;
import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.Returns;
import dev.ambit.model.sensor.Doppler;
import dev.ambit.model.sensor.Marks;
import dev.ambit.model.sensor.Occlusion;
import dev.ambit.model.sensor.Sight;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Region;
import dev.ambit.tracking.association.summary.Hull;
import dev.ambit.tracking.association.summary.Tallies;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One sensor in one scan: its detections, and what it could see from where it was. */
public final class Vantage {
    /** Detections touch within this share of the narrowest object's width, or this many deviations of the noise. */
    private static final double TOUCH = 0.3;

    private static final double TOUCH_BLURS = 2.5;

    /** What an outline sensor sees behind another track, where only the boxes tell of shadows. */
    private static final double IN_A_SHADOW = 0.15;

    /** In touching distances: how far off the edge of such a shadow may be. */
    private static final int SHADOWS_EDGE = 2;

    private static final int BEARINGS = 256;

    /** Its place among the scan's observations. */
    public final int slot;

    /** As it came, for the filters. */
    public final Observation observation;

    public final Node node;

    /** Brought to the scan's time as far as can be. */
    public final Points points;

    public final Marks marks;
    public final Doppler doppler;
    public final @Nullable Vec2 position;
    public final @Nullable Sight sight;
    public final boolean outline;

    /** The variance of a detection, and the distance within which two touch. */
    public final double noise;

    public final double touch;

    /** The seconds from its earliest detection to its latest. */
    public final double duration;

    private final Region region;

    /** For each bearing, the range beyond which a track hides things; empty until one does. */
    private double[] shadows = {};

    /** @param detections those of the observation, brought to the scan's time */
    public Vantage(
            int slot,
            Observation observation,
            Detections detections,
            double duration,
            Node node,
            Region region,
            Catalogue catalogue) {
        this.duration = duration;
        this.slot = slot;
        this.observation = observation;
        this.node = node;
        this.region = region;

        points = detections.points();
        marks = detections.marks();
        doppler = node.sensor().doppler();
        position = observation.position();
        sight = observation.sight();
        outline = observation.returns() == Returns.OUTLINE;
        double sum = 0;
        int sampled = detections.hasCommonNoise() ? 1 : Math.min(8, detections.size());
        for (int k = 0; k < sampled; k++) {
            sum += detections.noise(k * (detections.size() / sampled)).trace() / 2;
        }
        noise = sampled == 0 ? node.noise().xx() : sum / sampled;
        touch = Math.max(TOUCH * catalogue.narrowest, TOUCH_BLURS * Math.sqrt(noise));
    }

    /** A sensor with no sight of its own sees outlines only up to the first object. */
    public void castShadow(Footprint track) {
        if (sight != null || !outline || position == null) {
            return;
        }
        Vec2 ray = track.centre().minus(position);
        double far = ray.length() + track.reachAlong(ray) / 2;
        if (ray.length() <= track.reachAlong(ray)) {
            return;
        }
        if (shadows.length == 0) {
            shadows = new double[BEARINGS];
            Arrays.fill(shadows, Double.POSITIVE_INFINITY);
        }
        Vec2[] ends = track.endsSeenFrom(position);
        int right = bearingOf(ends[1].minus(position));
        for (int k = Math.floorMod(bearingOf(ends[0].minus(position)) - right, BEARINGS); k >= 0; k--) {
            shadows[(right + k) % BEARINGS] = Math.min(shadows[(right + k) % BEARINGS], far);
        }
    }

    private static int bearingOf(Vec2 ray) {
        return (int) (Angles.quick(ray.x(), ray.y()) * (BEARINGS / (2 * Math.PI)) + BEARINGS) % BEARINGS;
    }

    /** Whether a place counts, and is in its field of view. */
    private boolean watches(Vec2 place) {
        FieldOfView view = node.fieldOfView();
        return region.isInArea(place)
                && !region.isMasked(place)
                && (view == null || position == null || view.covers(position, observation.heading(), place));
    }

    /**
     * From 0 to 1: how well it would see something at a place.
     *
     * @param top the world's z that the thing reaches, or NaN
     * @param margin what is less than this much nearer does not hide it
     */
    public double visibility(Vec2 place, double top, double margin) {
        if (!watches(place)) {
            return 0;
        }
        if (position == null) {
            return 1;
        }
        Vec2 ray = place.minus(position);
        if (sight != null) {
            return sight.visibility(ray.x(), ray.y(), top, margin);
        }
        return shadows.length > 0 && shadows[bearingOf(ray)] < ray.length() - margin ? IN_A_SHADOW : 1;
    }

    /** From 0 to 1: how surely its rays went through a place, at half the height of some detections. */
    public double clearness(Vec2 place, Tallies tallies) {
        return clearness(place.x(), place.y(), bearingInSight(place.x(), place.y()), tallies);
    }

    /** The same, where the place's bearing is known. */
    double clearness(double x, double y, int bearing, Tallies tallies) {
        if (sight == null || position == null) {
            return visibility(new Vec2(x, y), Double.NaN, -touch);
        }
        if (sight.isBlind(bearing)) {
            return 0;
        }
        double range = range(x, y);
        double gap = sight.beams().spacing() * range;
        double height = Math.max(tallies.top() / 2, tallies.bottom());
        double seen = sight.visibility(bearing, range, tallies.ground() + height - gap / 2, -touch);
        // Beams that are far apart may pass above a thing and end before it.
        return watches(new Vec2(x, y)) ? seen * (gap > height ? height / gap : 1) : 0;
    }

    int bearingInSight(double x, double y) {
        return sight == null || position == null ? 0 : sight.bearingOf(x - position.x(), y - position.y());
    }

    /** Whether the view is cut off just past each end of a set of its detections, whose top has the world's z given. */
    public @Nullable Occlusion occlusion(Hull hull, double top) {
        if (position == null) {
            return null;
        }
        int left = 0, right = 0;
        for (int k = 1; k < hull.size(); k++) {
            left = turn(hull, left, k, position) > 0 ? k : left;
            right = turn(hull, right, k, position) < 0 ? k : right;
        }
        // A box's shadow is only roughly the object's. What shows within it is cut off on the side that lies deeper in.
        double here = sight == null ? Math.max(IN_A_SHADOW, visibility(hull.centre(), top, margin(hull))) : 1;
        int steps = here < 1 ? SHADOWS_EDGE : 1;
        double pastLeft = visibilityPast(hull, left, steps, top, position);
        double pastRight = visibilityPast(hull, right, -steps, top, position);
        double lightest = Math.max(here, Math.max(pastLeft, pastRight));
        return new Occlusion(1 - pastLeft / lightest, 1 - pastRight / lightest);
    }

    private static double turn(Hull hull, int from, int to, Vec2 eye) {
        return (hull.x(from) - eye.x()) * (hull.y(to) - eye.y()) - (hull.y(from) - eye.y()) * (hull.x(to) - eye.x());
    }

    private double visibilityPast(Hull hull, int corner, int steps, double top, Vec2 eye) {
        Vec2 ray = new Vec2(hull.x(corner), hull.y(corner)).minus(eye);
        double step = Math.max(touch / Math.max(touch, ray.length()), 1.5 * 2 * Math.PI / Sight.BEARINGS);
        return visibility(eye.plus(ray.rotated(1, steps * step)), top, margin(hull));
    }

    private double margin(Hull hull) {
        return 2 * touch + hull.breadth() / 2;
    }

    public double range(double x, double y) {
        return position == null
                ? 0
                : Math.sqrt((x - position.x()) * (x - position.x()) + (y - position.y()) * (y - position.y()));
    }

    /** The height between one beam and the next at a place. */
    public double beamGap(double x, double y) {
        return sight == null ? 0 : sight.beams().spacing() * range(x, y);
    }
}

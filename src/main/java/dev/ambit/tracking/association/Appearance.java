package dev.ambit.tracking.association;

import dev.ambit.math.Logs;
import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Sight;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Measure;
import dev.ambit.tracking.association.prior.Profile;
import dev.ambit.tracking.association.summary.Hull;
import dev.ambit.tracking.association.summary.Spans;
import dev.ambit.tracking.association.summary.Tallies;
import dev.ambit.tracking.association.view.Leeway;
import dev.ambit.tracking.association.view.Vantage;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a group looks along two axes, and how much likelier that look is for an object of some size than for a thing of
 * any shape. Each ratio is of the density of a few summaries, such as the spans and the top, so it counts a view once
 * however many points it has.
 */
final class Appearance {
    /** The tops of things of any shape are spread evenly over this many powers of e. */
    private static final double TOP_RANGE = 2.5;

    /** A look tells half of what it can with this many returns. */
    private static final double RETURNS_TO_SHOW = 3;

    /** The probability that a top shows, if it is below the highest beam. */
    private static final double TOP_SHOWS = 0.97;

    /** The probability that a scanner seems to see through a place between an object's detections. */
    private static final double HOLLOW = 0.3;

    /** Objects have a return within this many metres of the lowest that the sensor could see. */
    private static final double CLEARANCE = 0.6;

    /** The share of rough returns on objects, and on plants; the share of structure that is plants. */
    private static final double ROUGH_OBJECT = 0.4;

    private static final double ROUGH_PLANT = 0.7;
    private static final double PLANTS = 0.5;

    /** No object is where a sensor of outlines is itself. */
    private static final double ROUND_THE_SENSOR = 1e-4;

    /** Structure is broken into scraps far more often than objects are: those of fewer returns than this. */
    private static final double SCRAP = 15;

    /** Leaves let most rays pass. An object seldom returns less than this share of those that meet it. */
    private static final double FAINTEST = 0.3;

    /** The probability that an object seems to float, or is fainter than that. */
    private static final double ODD_BODY = 0.01;

    /** Returns from one thing err together, so they count as no more than this many. */
    private static final double INDEPENDENT = 12;

    /** No look rules a kind out by more than this factor. */
    static final double UNHEARD_OF = 1e-200;

    /** In m²: the variance of the height of the ground. */
    private static final double GROUND_DOUBT = 0.01;

    private static final int MOST_SAMPLES = 32;

    final Spans spans;

    private final Group group;
    private final Catalogue catalogue;
    private final double noise;

    private final Leeway leeway;

    /** The probability that an object's span holds what this one does: gaps that were seen through, or another's detections. */
    private double solid = 1;

    /** The height above the ground of the highest beam, of the lowest that reaches it, and between two. */
    private double ceiling;

    private double floor = Double.POSITIVE_INFINITY;
    private double beamGap = Double.POSITIVE_INFINITY;

    /** How many rays meet each metre of its height, at the least: those of a row are no further apart than the rows. */
    private double rays = Double.POSITIVE_INFINITY;

    /** @param others the detections of objects beside it */
    Appearance(Group group, Spans spans, List<Group> others, Catalogue catalogue) {
        this.group = group;
        this.spans = spans;
        this.catalogue = catalogue;
        noise = 2 * group.core.vantage.noise;
        leeway = new Leeway(spans, group.core.vantage.touch);
        group.vantages.forEach(this::lookFrom);
        // Surface returns have a density of their own, which already says how large their object is.
        for (Group other : group.scattered == group.size ? List.<Group>of() : others) {
            solid *= leeway.beside(other.hull);
        }
        leeway.settle();
    }

    /** Along the sides that its points follow most closely, or for surface returns those of the smallest box. */
    static Appearance of(Group group, List<Group> others, Catalogue catalogue) {
        Hull hull = group.hull;
        Vec2 origin = group.centre();
        Spans best = new Spans(origin, 1, 0).with(hull, 0, 0);
        double breadth = hull.breadth();
        if (breadth > group.core.vantage.touch) {
            double[] samples = group.scattered == group.size ? new double[0] : samples(group);
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < Hull.CORNERS; k++) {
                double east = hull.x(k + 1) - hull.x(k);
                double north = hull.y(k + 1) - hull.y(k);
                double length = Math.sqrt(east * east + north * north);
                if (length > breadth / 5) {
                    Spans spans = new Spans(origin, east / length, north / length).with(hull, 0, 0);
                    double misfit = misfit(spans, samples, group.core.vantage.touch);
                    best = misfit < least ? spans : best;
                    least = Math.min(least, misfit);
                }
            }
        }
        return new Appearance(group, best, others, catalogue);
    }

    private static double[] samples(Group group) {
        double[] samples = new double[2 * MOST_SAMPLES];
        int stride = 1 + group.tallies.points() / MOST_SAMPLES;
        int count = 0;
        int next = 0;
        for (Segment segment : group.size > 4 * Group.SMALL ? List.of(group.core) : group.segments()) {
            for (; next < segment.members.length; next += stride) {
                samples[count++] = segment.vantage.points.x(segment.members[next]);
                samples[count++] = segment.vantage.points.y(segment.members[next]);
            }
            next -= segment.members.length;
        }
        return Arrays.copyOf(samples, count);
    }

    /** The box's area, less the share of it that the points' closeness to its sides earns. */
    private static double misfit(Spans spans, double[] samples, double touch) {
        double depths = samples.length == 0 ? 1 : 0;
        for (int at = 0; at < samples.length; at += 2) {
            depths += Math.min(spans.depth(samples[at], samples[at + 1]), 2 * touch) + touch / 4;
        }
        return depths * Math.sqrt((spans.first() + touch) * (spans.second() + touch));
    }

    private void lookFrom(Vantage vantage) {
        Vec2 centre = group.centre();
        Tallies tallies = group.tallies;
        if (vantage.sight != null && vantage.position != null && tallies.hasHeights()) {
            Vec2 ray = centre.minus(vantage.position);
            Sight.Beams beams = vantage.sight.beams();
            ceiling = Math.max(ceiling, beams.z() + ray.length() * beams.highest() - tallies.ground());
            floor = Math.min(
                    floor,
                    Math.max(
                            0,
                            vantage.sight.hiddenBelow(ray.x(), ray.y(), group.hull.breadth() / 2 + 2 * vantage.touch)
                                    - tallies.ground()));
            double gap = vantage.beamGap(centre.x(), centre.y());
            beamGap = Math.min(beamGap, gap);
            Vec2 along = ray.rotated(spans.cos, -spans.sin).times(1 / ray.length());
            double width = Math.abs(along.y()) * spans.first() + Math.abs(along.x()) * spans.second();
            rays = Math.min(rays, width / (gap * gap));
        }
        if (isScrap()) {
            return;
        }
        double count = (double) tallies.points() / group.vantages.size();
        if (vantage.sight != null && vantage.outline) {

            leeway.seenBy(vantage, tallies, catalogue.longest);
            solid *= Math.pow(HOLLOW, gapsSeenBy(vantage));
        } else if (vantage.outline) {
            leeway.outlinedBy(vantage, group.hull, count);
        } else if (vantage.node.sensor().type() == null && 2 * group.size < tallies.points()) {
            // Surface returns that mostly touch fill their object.
            leeway.filledBy(count);
        }
    }

    /** A scanner's few returns would fit any object, and most of its segments are such. */
    private boolean isScrap() {
        return group.core.vantage.sight != null
                && group.tallies.returns() <= RETURNS_TO_SHOW
                && group.hull.breadth() < 2 * group.core.vantage.touch;
    }

    /** At how many of a few places along its length a scanner saw through. */
    private double gapsSeenBy(Vantage scanner) {
        int end = spans.first() > spans.second() ? 0 : 2;
        double length = spans.along(end / 2);
        int places = group.size == 1 ? 0 : (int) Math.min(8, length / (2 * scanner.touch));
        double gaps = 0;
        for (int k = 1; k <= places; k++) {
            gaps += scanner.clearness(spans.beyond(end, -length * k / (places + 1), 0), group.tallies);
        }
        return gaps;
    }

    /** The log density of its surface returns, within a thing of any shape, given the place of one. */
    double scatterIfAnything() {
        double blur = Math.sqrt(noise);
        double stretch = (group.scattered + 1.0) / Math.max(1, group.scattered - 1);
        double area = Math.max(
                catalogue.typical.area(), (spans.first() * stretch + blur) * (spans.second() * stretch + blur));
        return group.scattered == 0
                ? 0
                : scatter(area)
                        + Math.log(catalogue.typical.area() / area)
                        + 2 * looseness() * Math.log(2.0 / (group.scattered + 1));
    }

    /** Each of m segments lies anywhere on the area, and m is k with the probability 1 / (k (k + 1)). */
    private double scatter(double area) {
        int m = group.scattered;
        if (m == 0) {
            return 0;
        }
        double logFactorial = m < 2 ? 0 : (m + 0.5) * Math.log(m) - m + 0.5 * Math.log(2 * Math.PI) + 1.0 / (12 * m);
        double sharing = group.vantages.size() == 1 ? 0 : m * Math.log(group.vantages.size());
        return logFactorial - sharing - Math.log(m * (m + 1.0)) - (m == group.size ? m - 1 : m) * Math.log(area);
    }

    /** The log of the ratio for the spans, times the density of the surface returns, if the axes have these lengths. */
    double inThePlane(Measure first, Measure second) {
        double ratio = ratio(0, first, spans.first()) * ratio(1, second, spans.second());
        if (group.scattered == 0 || ratio == 0) {
            return Math.log(ratio + UNHEARD_OF);
        }
        if (group.scattered < group.size) {
            return Math.log(ratio + UNHEARD_OF)
                    + scatter(blurred(first).given(spans.first(), noise)
                            * blurred(second).given(spans.second(), noise)
                            * fill());
        }
        return Math.log(ratio + UNHEARD_OF)
                + scatter(fill())
                + spread(blurred(first), spans.first())
                + spread(blurred(second), spans.second());
    }

    private double fill() {
        return catalogue.round ? Math.PI / 4 : 1;
    }

    /**
     * The log density of surface returns along one axis, over the lengths that hold their span. Either the prior decides
     * the length, or the returns are so many that it is little more than their span.
     */
    private double spread(Measure size, double span) {
        double usual = size.given(span, noise);
        double snug = (span + Math.sqrt(noise)) * (1 + 2.0 / group.size);
        double share = snug < usual ? size.density(snug, 1, noise) * 2 * (snug - span) / size.room(span, noise) : 0;
        return Math.max(
                spread(usual, span),
                share > 0 ? Math.log(Math.min(1, share)) + spread(snug, span) : Double.NEGATIVE_INFINITY);
    }

    /** The last term is the share of a box's places at which it holds them all. */
    private double spread(double length, double span) {
        return -(group.size - 1) * Math.log(length) + looseness() * Math.log(1 - span / length);
    }

    /** 1 where each detection is a segment, and 0 where all touch. */
    private double looseness() {
        return (group.size - 1.0) / Math.max(1, group.tallies.points() - 1);
    }

    private Measure blurred(Measure size) {
        return new Measure(size.mean() + 1.5 * Math.sqrt(noise), size.deviation());
    }

    private double ratio(int axis, Measure size, double span) {
        double room = blurred(size).room(span, noise);
        if (room == 0 || (group.scattered == group.size && 2 * group.size >= group.tallies.points())) {
            return room;
        }
        // Sparse returns have paid for their span already, link by link.
        double paid = group.core.vantage.sight == null ? leeway.anythingExceeds(span) : 1;
        return paid * leeway.ratio(axis, blurred(size), noise, room);
    }

    /**
     * The same for an object of a kind, either way round.
     *
     * @param firstIsLength the probability that the first axis is its length
     */
    double inThePlane(Profile kind, double firstIsLength) {
        if (isScrap()) {
            return 0;
        }
        if (Math.max(spans.first(), spans.second()) > kind.length().most() + 10 * Math.sqrt(noise)) {
            return Math.log(UNHEARD_OF);
        }
        return Logs.sum(
                Math.log(firstIsLength) + inThePlane(kind.length(), kind.width()),
                Math.log(1 - firstIsLength) + inThePlane(kind.width(), kind.length()));
    }

    /** The ratio for its top. A view that ends below the top says only that the object is at least as tall. */
    double top(@Nullable Measure height) {
        Tallies tallies = group.tallies;
        if (height == null || !tallies.hasHeights()) {
            return 1;
        }
        double gap = Double.isFinite(beamGap) ? beamGap : 0;
        double doubt = gap * gap / 12 + GROUND_DOUBT;
        double seen = tallies.top() + 2 * gap > ceiling
                ? 0.05
                : TOP_SHOWS * tallies.returns() / (tallies.returns() + RETURNS_TO_SHOW);
        double room = height.room(tallies.top(), doubt);
        // The part of an object that shows is seldom far lower than the object.
        double partial = room
                * Math.min(
                        1,
                        Math.pow(
                                1.25
                                        * (tallies.top() + gap)
                                        / Math.min(height.mean(), Math.max(ceiling, tallies.top())),
                                5));
        return seen * height.density(tallies.top() + gap / 2, 1, doubt) * TOP_RANGE * (tallies.top() + CLEARANCE)
                + (1 - seen) * partial;
    }

    /** The ratio for what all objects have in common: they stand on the ground, and are not as rough or as thin as leaves. */
    double body() {
        Tallies tallies = group.tallies;
        double ratio = solid;
        if (tallies.hasHeights() && Double.isFinite(floor)) {
            double afloat = tallies.bottom() - floor - beamGap - CLEARANCE;
            ratio *= afloat > 0 ? Math.max(ODD_BODY, Math.exp(-2 * afloat / CLEARANCE)) : 1;
        }
        if (Double.isFinite(rays)) {
            double shown = Math.max(0, tallies.top() - Math.max(floor, tallies.bottom()));
            double lacking = Math.pow(FAINTEST * rays * shown / tallies.returns(), 2);
            ratio *= (1 + ODD_BODY * lacking) / (1 + lacking);
        }
        Vec2 eye = group.core.vantage.position;
        Sight sight = group.core.vantage.sight;
        boolean overhead = sight != null && sight.beams().z() > tallies.ground() + tallies.top() + CLEARANCE;
        if (eye != null
                && group.core.vantage.outline
                && !overhead
                && spans.depth(eye.x(), eye.y()) > -group.core.vantage.touch) {
            ratio *= ROUND_THE_SENSOR;
        }
        if (sight != null) {
            ratio *= 2 * tallies.returns() / (tallies.returns() + SCRAP);
        }
        if (tallies.surfaces() > 0) {
            double count = INDEPENDENT * tallies.surfaces() / (tallies.surfaces() + INDEPENDENT);
            double rough = count * tallies.rough() / tallies.surfaces();
            double plant = Math.pow(ROUGH_PLANT / ROUGH_OBJECT, rough)
                    * Math.pow((1 - ROUGH_PLANT) / (1 - ROUGH_OBJECT), count - rough);
            ratio /= 1 - PLANTS + PLANTS * plant;
        }
        return ratio;
    }

    /** The height between the beams that reach it, or 0. */
    double beamGap() {
        return Double.isFinite(beamGap) ? beamGap : 0;
    }
}

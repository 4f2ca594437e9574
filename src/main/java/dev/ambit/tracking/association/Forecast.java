package dev.ambit.tracking.association;

import dev.ambit.filter.Belief;
import dev.ambit.math.BoxIndex;
import dev.ambit.math.Logs;
import dev.ambit.math.Normal;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.association.course.Grain;
import dev.ambit.tracking.association.course.Way;
import dev.ambit.tracking.association.course.Ways;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Measure;
import dev.ambit.tracking.association.prior.Profile;
import dev.ambit.tracking.association.summary.Spans;
import dev.ambit.tracking.association.view.Exposure;
import dev.ambit.tracking.association.view.Footprint;
import dev.ambit.tracking.association.view.Vantage;
import dev.ambit.tracking.evidence.Evidence;
import dev.ambit.tracking.evidence.Identity;
import dev.ambit.tracking.evidence.Mobility;
import dev.ambit.tracking.evidence.Stature;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * A track at the time of a scan, before its detections: where it should be, what each sensor should give it, and so the
 * density of any group as its own.
 */
final class Forecast {
    /** The probability that an object is not of the size that its filter believes, but of any. Later it is 1 / its scans. */
    private static final double RESIZED = 0.1;

    /** The probability that a segment of a moving object, outside its box, has no mark of motion. */
    private static final double UNMARKED = 0.02;

    /** The probability that two objects' boxes overlap by far more than their doubt. */
    private static final double MISDRAWN = 0.002;

    /** How much rarer a segment of its own is outside its box than inside. */
    private static final double OUTSIDE = 0.05;

    /** A track that is plainly one object of a usual size is put on trial only once in this many scans, and later in this many. */
    private static final int AT_EASE = 8;

    private static final int LONG_AT_EASE = 32;

    /** In between, what lies in its box is not cut into segments either, if it has this many detections. */
    private static final int DENSE = 20;

    /** In rad²: the variance below which an orientation is known. */
    private static final double KNOWN_ANGLE = 0.05;

    /** What is this many times as tall as a track is not of it. */
    private static final double TALLER = 1.2;

    /** In the search a young track weighs at least this, so that it gets the detections by which it is judged. */
    private static final double LEAST_WEIGHT = 0.2;

    private static final double LEAST_AWAKE = 0.1;

    /** An outline pulls the centre of the paper's filters towards the sensor, by about this share of the object's size. */
    private static final double PULL = 0.25;

    /** In standard deviations: the margin of the box in which detections are first taken for its own, and of its reach. */
    private static final double GATE = 2;

    private static final double REACH = 3.5;

    final Track track;
    final Evidence evidence;
    final Belief belief;
    final Estimate estimate;

    /** Of its expected way. */
    final Vec2 centre;

    final Vec2 semiAxes;

    final Ways ways;

    private final Catalogue catalogue;
    private final double cos;
    private final double sin;
    private final Measure first;
    private final Measure second;
    private final double weight;

    final Footprint footprint;
    final Exposure exposure;

    /** Whether the scan has only surface returns. Those just outside a box are its own, where an outline may be the next one's. */
    private boolean filled;

    Forecast(Track track, Belief belief, Estimate estimate, Ways ways, Catalogue catalogue) {
        this.track = track;
        evidence = track.evidence();
        this.belief = belief;
        this.estimate = estimate;
        this.catalogue = catalogue;
        this.ways = ways;
        centre = ways.expected().place();
        Vec2 believed = new Vec2(
                Math.abs(estimate.semiAxes().x()), Math.abs(estimate.semiAxes().y()));
        cos = Math.cos(estimate.orientation());
        sin = Math.sin(estimate.orientation());
        Symmetric doubt = estimate.extent().covariance();
        double swing =
                Math.min(doubt.get(0, 0), 0.5) * Math.abs(believed.x() * believed.x() - believed.y() * believed.y());
        Profile kind = catalogue.profile(evidence.identity().likeliest());
        boolean swapped = believed.x() < believed.y();
        first = size(believed.x(), doubt.get(1, 1) + (swapped ? swing : 0), swapped ? kind.width() : kind.length());
        second = size(believed.y(), doubt.get(2, 2) + (swapped ? 0 : swing), swapped ? kind.length() : kind.width());
        semiAxes = new Vec2(first.mean(), second.mean()).times(0.5);
        footprint = new Footprint(centre, cos, sin, semiAxes);
        exposure = new Exposure(footprint, evidence);
        weight = Math.max(
                track.isPublished() ? 0.5 : LEAST_WEIGHT,
                Math.min(0.999, Logs.probability(evidence.presence().logOdds())));
    }

    /** No body is quite its box, so a size is never known to better than a twentieth. Nor may it outgrow its kind. */
    private Measure size(double semiAxis, double variance, Measure ofItsKind) {
        double most = ofItsKind.mean() + 2 * ofItsKind.deviation();
        // The paper's filters can shrink an axis far below what their detections span.
        double least = catalogue.fitsOutlines || !track.isPublished() ? 0 : ofItsKind.mean() - ofItsKind.deviation();
        if (2 * semiAxis < least) {
            return new Measure(least, ofItsKind.deviation());
        }
        return new Measure(
                Math.min(2 * semiAxis, most), Math.min(Math.sqrt(4 * variance + semiAxis * semiAxis / 100), most / 5));
    }

    /** The standard deviation of its place, in the direction in which that is largest. */
    double doubt() {
        return Math.sqrt(estimate.kinematics().covariance().block2().largerEigenvalue());
    }

    /** Enters the box that it sweeps between two delays, if it is placed well enough for what lies there to be probably its own. */
    void enter(int number, BoxIndex boxes, double blur, double from, double to) {
        double doubt = ways.expected().doubt();
        double narrower = Math.min(semiAxes.x(), semiAxes.y());
        // Surface returns of two objects that pass close would be gathered as one, and no move would part them.
        boolean followed = filled && track.isPublished() && !evidence.presence().missed();
        if (evidence.presence().logOdds() > -1 && (followed || doubt < Math.max(semiAxes.x(), semiAxes.y()) + blur)) {
            double slack = filled ? Math.min(doubt(), 0.6 * narrower) : Math.min(doubt, narrower / 4);
            // Or the large box of a stray track would take the outline of a small object that passes through it.
            boolean yields = !filled && !track.isPublished();
            Vec2 sweep = estimate.velocity().times((to - from) / 2).rotated(cos, -sin);
            boxes.add(
                    number,
                    centre.plus(estimate.velocity().times((from + to) / 2)),
                    estimate.orientation(),
                    semiAxes.plus(new Vec2(Math.abs(sweep.x()), Math.abs(sweep.y()))),
                    GATE * (blur + slack),
                    yields ? blur : Double.NEGATIVE_INFINITY);
        }
    }

    /** Where any of its detections can be. */
    Envelope reach(double latest) {
        Vec2 at = estimate.position();
        var reach = new Envelope(at.x(), at.x(), at.y(), at.y());
        Sym2 doubt = estimate.kinematics().covariance().block2();
        double size = semiAxes.length()
                + Math.max(semiAxes.length(), catalogue.typical.length().mean()) / 2
                + latest * estimate.velocity().length();

        reach.expandBy(size + REACH * Math.sqrt(doubt.xx()), size + REACH * Math.sqrt(doubt.yy()));
        return reach;
    }

    /** How far the middle of a segment lies outside its box; negative inside. */
    double distance(Segment segment) {
        double east = segment.centre.x() - centre.x() - estimate.velocity().x() * segment.delay;
        double north = segment.centre.y() - centre.y() - estimate.velocity().y() * segment.delay;
        return Math.max(
                Math.abs(cos * east + sin * north) - semiAxes.x(), Math.abs(cos * north - sin * east) - semiAxes.y());
    }

    /** The unit vector of its velocity, if it has moved and still does. */
    @Nullable
    Vec2 heading() {
        Vec2 velocity = estimate.velocity();
        return evidence.mobility().moved() && Mobility.sureSpeed(estimate) > 0 && velocity.length() > 2 * catalogue.slow
                ? velocity.times(1 / velocity.length())
                : null;
    }

    /** What it says of the direction of its neighbours: nothing unless it is long, and its own is known. */
    Optional<Grain.Witness> witness(int number) {
        boolean shows = track.isPublished()
                && estimate.extent().covariance().get(0, 0) < KNOWN_ANGLE
                && Math.max(semiAxes.x(), semiAxes.y()) > 1.5 * Math.min(semiAxes.x(), semiAxes.y());
        double direction = estimate.orientation() + (semiAxes.x() < semiAxes.y() ? Math.PI / 2 : 0);
        return shows
                ? Optional.of(new Grain.Witness(
                        number, centre, direction, track.life().points()))
                : Optional.empty();
    }

    /** Whether this scan need not ask if it is several objects. */
    boolean isAtEase() {
        Measure usual = catalogue.profile(evidence.identity().likeliest()).length();
        int hits = evidence.presence().hits();
        return evidence.wholeness().isPlainlyOne()
                && hits > AT_EASE / 2
                && hits % (hits < LONG_AT_EASE ? AT_EASE : LONG_AT_EASE) > 0
                && Math.max(first.mean(), second.mean()) < usual.mean() + 1.5 * usual.deviation();
    }

    /** The height up to which a sensor's outline in its box is one segment; 0 if it is to be cut up as any other. */
    double wholeUpTo() {
        Stature stature = evidence.stature();
        return !(track.isPublished() && isAtEase() && track.life().points() >= DENSE)
                ? 0
                : stature == null ? Double.POSITIVE_INFINITY : TALLER * stature.rise();
    }

    /** Whether anything speaks against a segment being its own. */
    boolean mayDisown(Segment segment) {
        Stature stature = evidence.stature();
        return distance(segment) > Math.sqrt(segment.vantage.noise)
                || !Double.isNaN(segment.doppler)
                || (stature != null && segment.tallies.top() > TALLER * stature.rise());
    }

    /** The log ratio of a group's look under the usual sizes of its kind, to that under the size that it has learnt. */
    double misshapen(Group group) {
        return resized(group, List.of(catalogue.profile(evidence.identity().filter())));
    }

    /** The same under whichever kind fits best. */
    double outgrown(Group group) {
        return resized(group, catalogue.profiles);
    }

    private double resized(Group group, List<Profile> kinds) {
        if (!catalogue.fitsOutlines) {
            return Double.NEGATIVE_INFINITY;
        }
        var look = new Appearance(group, spansFor(group).with(group.hull, 0, 0), List.of(), catalogue);
        return kinds.stream()
                        .mapToDouble(kind -> look.inThePlane(kind, 0.5))
                        .max()
                        .orElseThrow()
                - look.inThePlane(first, second);
    }

    /** The log probability that its true box does not cut into another's. */
    double keepsClearOf(Forecast other) {
        double depth = footprint.depthIn(other.footprint);
        double width = Math.min(first.mean(), second.mean()) + Math.min(other.first.mean(), other.second.mean());
        double spread = Math.hypot(Math.hypot(doubt(), other.doubt()), width / 8);
        return depth > 0 && catalogue.fitsOutlines
                ? Math.log(MISDRAWN + (1 - MISDRAWN) * 2 * Normal.cdf(-depth / spread))
                : 0;
    }

    void lookAt(List<Vantage> vantages, int nodes) {
        filled = vantages.stream().noneMatch(vantage -> vantage.outline);
        exposure.lookAt(vantages, nodes);
    }

    /** Its part of an explanation's log posterior, with these detections or with none. */
    double score(@Nullable Group group) {
        // Misses come in runs: the longer one has lasted, the less likely it is to end now.
        double awake = track.isPublished()
                ? Math.max(LEAST_AWAKE, 1.0 / (1 + evidence.presence().misses()))
                : 1;
        return group == null
                ? Math.log(1 - weight * awake * (1 - Math.exp(exposure.silence())))
                : Math.log(weight * awake) + density(group);
    }

    /** The log density of a group, if the track exists and that is all that it gave. */
    double density(Group group) {
        Group.Density known = group.density;
        if (known == null || !known.track().equals(this)) {
            known = new Group.Density(this, weigh(group));
            group.density = known;
        }
        return known.log();
    }

    private double weigh(Group group) {
        Spans spans = spansFor(group);
        int[] counts = new int[exposure.visible().length];
        Vec2 velocity = estimate.velocity();
        for (Segment segment : group.segments()) {
            counts[segment.vantage.slot] += segment.members.length;
            spans.with(segment.hull, -velocity.x() * segment.delay, -velocity.y() * segment.delay);
        }
        Symmetric doubt = estimate.kinematics().covariance();
        double lateness = group.core.vantage.duration;
        double noise = group.core.vantage.noise + (doubt.size() < 4 ? 0 : lateness * lateness * doubt.get(2, 2));
        double pull = catalogue.fitsOutlines || group.scattered > 0 ? 0 : PULL;
        double place = 0;
        for (Way way : ways.all()) {
            place += way.weight() * placed(spans, way, noise, pull) * moving(group.speaker(), way);
        }
        return place > 0
                ? Math.log(place)
                        + straying(group)
                        + exposure.counted(counts)
                        + shaped(group, new Appearance(group, spans, List.of(), catalogue))
                : Double.NEGATIVE_INFINITY;
    }

    /** The log probability that it has segments where these lie outside its box. */
    double straying(Group group) {
        boolean travels = evidence.mobility().moved() && estimate.velocity().length() > 2 * catalogue.slow;
        boolean settled = catalogue.fitsOutlines && evidence.presence().hits() > 2;
        double placeDoubt = doubt();
        int strays = 0;
        int unmoved = 0;
        for (Segment segment : group.segments()) {
            Vantage vantage = segment.vantage;
            double distance = distance(segment);
            boolean slight = vantage.outline && (segment.members.length < 3 || vantage.sight == null);
            strays += settled && slight && distance > GATE * (Math.sqrt(vantage.noise) + placeDoubt / 2) ? 1 : 0;
            // What a moving object newly takes up, it has moved into.
            unmoved +=
                    travels && segment.tallies.probed() > 0 && segment.tallies.moved() == 0 && distance > vantage.touch
                            ? 1
                            : 0;
        }
        // A scanner's beams cut one part of an object into many segments, which count as one.
        int most = group.core.vantage.sight == null ? Integer.MAX_VALUE : 1;
        return Math.min(unmoved, most) * Math.log(UNMARKED) + Math.min(strays, most) * Math.log(OUTSIDE);
    }

    /** Along its axes. The paper's filters turn a box across the corner of an outline, so theirs go by its course. */
    private Spans spansFor(Group group) {
        Vec2 course = estimate.velocity();
        if (catalogue.fitsOutlines || group.scattered > 0 || catalogue.mayStand(estimate)) {
            return new Spans(estimate.position(), cos, sin);
        }
        Vec2 axis = course.times(1 / course.length()).rotated(first.mean() < second.mean() ? Math.PI / 2 : 0);
        return new Spans(estimate.position(), axis.x(), axis.y());
    }

    private double moving(Segment speaker, Way way) {
        Vec2 sensor = speaker.vantage.position;
        if (Double.isNaN(speaker.doppler) || sensor == null) {
            return 1;
        }
        Vec2 ray = new Vec2(speaker.hull.x(0), speaker.hull.y(0)).minus(sensor);
        ray = ray.times(1 / ray.length());
        return Speeds.ifAt(speaker, ray.dot(way.velocity()), way.velocityDoubt().quadratic(ray), catalogue);
    }

    /** The density of the spans' middle. Along each axis it lies anywhere that leaves the span within the object. */
    private double placed(Spans spans, Way way, double noise, double pull) {
        Vec2 offset = spans.middle().minus(way.place()).rotated(spans.cos, -spans.sin);
        Sym2 doubt = way.placeDoubt().rotated(spans.cos, -spans.sin);
        return placed(offset.x(), first, spans.first(), doubt.xx() + noise + Math.pow(pull * first.mean(), 2))
                * placed(offset.y(), second, spans.second(), doubt.yy() + noise + Math.pow(pull * second.mean(), 2));
    }

    private static double placed(double offset, Measure size, double span, double variance) {
        double spread = Math.sqrt(variance + size.deviation() * size.deviation() / 4);
        double slack = Math.max(Math.abs(size.mean() - span), spread / 2);
        double away = Math.abs(offset);
        double usual = Normal.cdf((slack / 2 - away) / spread) - Normal.cdf((-slack / 2 - away) / spread);
        // One time in thirty, a manoeuvre or a jump of the box puts it three times as far off.
        double odd = Normal.cdf((slack / 2 - away) / (3 * spread)) - Normal.cdf((-slack / 2 - away) / (3 * spread));
        return (usual + (odd - usual) / 30) / slack;
    }

    private double shaped(Group group, Appearance look) {
        Identity identity = evidence.identity();
        Stature stature = evidence.stature();
        double top = stature == null
                ? 1
                : look.top(new Measure(stature.rise(), Math.sqrt(stature.variance()) + stature.rise() / 10));
        // Its length may prove to lie the other way only as far as its orientation is in doubt.
        double crosswise = Logs.bounded(estimate.extent().covariance().get(0, 0) - 0.01, 1e-4, 0.5);
        double resized = Math.min(RESIZED, 1.0 / evidence.presence().hits());
        double own = Math.log((1 - resized) * top + Appearance.UNHEARD_OF) + look.inThePlane(first, second);
        double linked = own + group.links.within(first.mean() * second.mean() / catalogue.typical.area());
        double shaped = own;
        // The other sizes matter only where its own fits badly.
        if (top < 1 || look.spans.first() > first.mean() || look.spans.second() > second.mean()) {
            for (int k = 0; k < catalogue.profiles.size(); k++) {
                Profile kind = catalogue.profiles.get(k);
                double share = identity.probabilities().size() == catalogue.profiles.size()
                        ? identity.probabilities().get(k) + resized * kind.share()
                        : kind.share();
                double odds = resized * share * look.top(kind.height());
                if (odds > 1e-6) {
                    double other = Math.log(odds)
                            + look.inThePlane(kind, semiAxes.x() > semiAxes.y() ? 1 - crosswise : crosswise);
                    shaped = Logs.sum(shaped, other);
                    linked = Logs.sum(linked, other + Novelty.linked(group, kind, catalogue));
                }
            }
        }
        double object = identity.objectShare();
        double asObject = Math.log(object * look.body() + (1 - object) * resized) + linked;
        return object == 1
                ? asObject
                : Logs.sum(
                        asObject,
                        Math.log(1 - object)
                                + group.links.tight()
                                + Logs.sum(shaped, Math.log(resized) + look.scatterIfAnything()));
    }
}

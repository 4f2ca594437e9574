package dev.ambit.tracking.association.prior;

import dev.ambit.filter.Filter;
import dev.ambit.filter.Filters;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Estimate;
import dev.ambit.model.Motion;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kind;
import dev.ambit.model.kind.Kinds;
import dev.ambit.tracking.evidence.Mobility;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What a tracker expects to meet, and the scales that follow from that. With no {@code kinds}, there are the object of
 * {@code start} and a few that are much larger or smaller.
 */
public final class Catalogue {
    /** With no size given, objects are cars, or as much larger as keeps them this many times the noise long. */
    private static final Vec2 CAR = new Vec2(4.5, 1.8);

    private static final double BLURS_IN_A_LENGTH = 24;

    /** The standard deviation of a given size, as a share of it. A guess at a car has twice as much, and one by the noise twice that. */
    private static final double SPREAD = 0.15;

    /** How many objects come into view in a scan, on a patch the size of one. */
    private static final double BIRTHS = 0.004;

    /** For each object among raw points, there are this many pieces of structure. */
    private static final double STRUCTURE = 10;

    /** The same among points that come cleaned, where a tracker has kinds to tell it from. */
    private static final double STRUCTURE_IF_CLEANED = 0.02;

    /** An object that stands is this much less likely to accelerate. */
    private static final double RESTING = 0.05;

    public final List<Profile> profiles;
    public final boolean round;

    /** Whether the filter puts its box on an outline. Those of the paper put it round the points as if they filled it. */
    public final boolean fitsOutlines;

    /** The kind that is most common. */
    public final Profile typical;

    /** The width of the narrowest kind that is not rare. */
    public final double narrowest;

    /** The longest that any object is. */
    public final double longest;

    /** Returns above the first of these heights are of no object, and those that stay below the second are kerbs and grass. */
    public final double tallest;

    public final double lowest;
    public final double fastest;

    /** The speed from which an object counts as moving. */
    public final double slow;

    /** Per square metre and scan. */
    public final double births;

    public final double structure;

    public Catalogue(TrackerConfig config, Filter filter) {
        Kinds kinds = config.kinds();
        profiles = kinds == null ? aboutTheStart(config, filter) : ofKinds(config, kinds);
        round = config.shape() == Shape.ELLIPSE;
        fitsOutlines = fitsOutlines(config);
        typical = Collections.max(profiles, Comparator.comparingDouble(Profile::share));
        narrowest = kinds == null
                ? typical.width().mean()
                : -most(kind -> -kind.width().mean());
        longest = most(kind -> kind.length().mean() + 3 * kind.length().deviation());
        tallest = most(kind ->
                kind.height() == null ? Double.POSITIVE_INFINITY : kind.height().most());
        lowest = -most(kind -> kind.height() == null ? 0 : -kind.height().mean() / 4);
        fastest = most(Profile::maxSpeed);
        slow = Math.min(-most(kind -> -kind.maxSpeed()) / 10, narrowest);
        births = BIRTHS / typical.area();
        boolean raw = config.nodes().stream().anyMatch(node -> node.sensor().type() != null);
        structure = births * (raw ? STRUCTURE : kinds != null ? STRUCTURE_IF_CLEANED : 0);
    }

    private double most(ToDoubleFunction<Profile> of) {
        return profiles.stream().mapToDouble(of).max().orElseThrow();
    }

    private static List<Profile> ofKinds(TrackerConfig config, Kinds kinds) {
        double total = kinds.list().stream().mapToDouble(Kind::share).sum();
        double agilest = kinds.motion().noise().acceleration();
        double cap = config.start().equals(StartHints.DEFAULT)
                ? Double.POSITIVE_INFINITY
                : config.start().maxSpeed();
        return kinds.list().stream()
                .map(kind -> new Profile(
                        Measure.of(kind.length()),
                        Measure.of(kind.width()),
                        kind.height() == null ? null : Measure.of(kind.height()),
                        Math.min(cap, kind.maxSpeed()),
                        kind.share() / total,
                        filter(config, kind, cap, kind.acceleration() / agilest),
                        filter(config, kind, cap, RESTING * kind.acceleration() / agilest)))
                .toList();
    }

    private static Filter filter(TrackerConfig config, Kind kind, double maxSpeed, double agility) {
        ProcessNoise noise = config.motion().noise();
        Symmetric given = noise.kinematics();
        var scaled = new ProcessNoise(
                noise.interval(),
                given == null ? null : given.times(agility),
                agility * noise.acceleration(),
                noise.turnRate(),
                noise.extent());
        StartHints hints = kind.hints();
        return Filters.of(config.toBuilder()
                .kinds(null)
                .minSemiAxis(Math.max(config.minSemiAxis(), kind.width().least() / 2))
                .start(new StartHints(hints.semiAxes(), hints.semiAxesVariance(), Math.min(maxSpeed, hints.maxSpeed())))
                .motion(new Motion(config.motion().model(), scaled))
                .build());
    }

    private static List<Profile> aboutTheStart(TrackerConfig config, Filter filter) {
        StartHints start = config.start();
        double blur = config.nodes().stream()
                .filter(Node::isSensor)
                .mapToDouble(node -> Math.sqrt(node.noise().largerEigenvalue()))
                .min()
                .orElseThrow();
        Vec2 given = start.semiAxes();
        Vec2 sizes = given != null ? given.times(2) : CAR.times(Math.max(1, BLURS_IN_A_LENGTH * blur / CAR.x()));
        Vec2 variances = start.semiAxesVariance();
        Vec2 deviations = given != null && variances != null
                ? new Vec2(Math.sqrt(variances.x()), Math.sqrt(variances.y())).times(2)
                : sizes.times(given != null ? SPREAD : sizes.x() > CAR.x() ? 4 * SPREAD : 2 * SPREAD);
        var first = new Measure(sizes.x(), deviations.x());
        var second = new Measure(sizes.y(), deviations.y());
        Measure length = sizes.x() >= sizes.y() ? first : second;
        Measure width = sizes.x() >= sizes.y() ? second : first;
        double odd = given == null ? 0.1 : 0.02;
        return List.of(
                new Profile(length, width, null, start.maxSpeed(), 1 - 2 * odd, filter, filter),
                oddOne(config, filter, new Measure(2.5 * length.mean(), 0.8 * length.mean()), width.times(1.4), odd),
                oddOne(
                        config,
                        filter,
                        new Measure(length.mean() / 3, length.mean() / 8),
                        new Measure(width.mean() / 3, width.mean() / 8),
                        odd),
                oddOne(
                        config,
                        filter,
                        new Measure(5 * length.mean(), 3 * length.mean()),
                        new Measure(4 * width.mean(), 2 * width.mean()),
                        odd / 100));
    }

    /** Only a filter that places its box by a hint needs one of its own, and only many objects may differ from the hint. */
    private static Profile oddOne(TrackerConfig config, Filter usual, Measure length, Measure width, double share) {
        double maxSpeed = config.start().maxSpeed();
        var hints = new StartHints(
                new Vec2(length.mean(), width.mean()).times(0.5),
                new Vec2(Math.pow(length.deviation() / 2, 2), Math.pow(width.deviation() / 2, 2)),
                maxSpeed);
        Filter filter = fitsOutlines(config) && config.objects() == ObjectCount.MANY
                ? Filters.of(config.toBuilder().start(hints).build())
                : usual;
        return new Profile(length, width, null, maxSpeed, share, filter, filter);
    }

    private static boolean fitsOutlines(TrackerConfig config) {
        return config.algorithm() == Algorithm.FIT || config.algorithm() == Algorithm.RELAY;
    }

    /** The kind at an index that may date from another configuration. */
    public Profile profile(int kind) {
        return kind >= 0 && kind < profiles.size() ? profiles.get(kind) : typical;
    }

    /** Whether an object may be standing: it is slow, or nobody knows yet. */
    public boolean mayStand(Estimate estimate) {
        return estimate.velocity().length() < slow || Mobility.sureSpeed(estimate) == 0;
    }
}

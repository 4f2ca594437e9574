package dev.ambit.tracking.association;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Filter;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Logs;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Network;
import dev.ambit.tracking.Life;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.evidence.Evidence;
import dev.ambit.tracking.evidence.Identity;
import dev.ambit.tracking.evidence.Mobility;
import dev.ambit.tracking.evidence.Presence;
import dev.ambit.tracking.evidence.Stature;
import dev.ambit.tracking.evidence.Wholeness;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes each track through a scan once its detections are decided: its filter, its evidence, its birth and its end. */
final class Lifecycle {
    /** A track is published above this probability of being an object and not structure, and withdrawn below this. */
    private static final double PUBLISHED = 0.6;

    private static final double WITHDRAWN = 0.15;

    /** No track starts below the first of these probabilities, unless it moves, and none is kept below the second. */
    private static final double WORTH_A_TRACK = 0.15;

    private static final double WORTH_KEEPING = 0.05;

    /** The log odds that having moved gives an object against structure. */
    private static final double MOVED = 9;

    /** The filter of another kind takes over once that kind is this many times as likely. */
    private static final double OTHER_KIND = 3;

    /** An object counts as moving from this share of the slowest kind's top speed. */
    private static final double SLOW = 0.1;

    /** A hidden track is lost once its place is in doubt by this many of its lengths. */
    private static final double LOST = 5;

    /** The log odds that each scan takes from a track that a nearer one predicts as its ghost. */
    private static final double GHOSTLY = -0.3;

    private final TrackerConfig config;
    private final Catalogue catalogue;
    private final Network network;
    private final Region region;

    /**
     * What the explanation of a scan gives one track.
     *
     * @param gain the log ratio of the group's density with the track to that without
     * @param structure its log density as structure
     */
    record Finding(
            Group group,
            Novelty novelty,
            double gain,
            double structure,
            Wholeness wholeness,
            boolean split,
            boolean ghost) {}

    Lifecycle(TrackerConfig config, Catalogue catalogue, Network network, Region region) {
        this.config = config;
        this.catalogue = catalogue;
        this.network = network;
        this.region = region;
    }

    static double slowest(Catalogue catalogue) {
        return SLOW * Math.min(catalogue.slowest, 10 * catalogue.narrowest);
    }

    static Evidence evidence(Track track) {
        return Objects.requireNonNull(track.life().evidence());
    }

    Optional<Forecast> predict(Track track, double dt) {
        Evidence evidence = evidence(track);
        Profile kind = catalogue.profile(evidence.identity().filter());
        Filter filter = evidence.mobility().isResting()
                        && Mobility.sureSpeed(track.belief().fused()) == 0
                ? kind.resting()
                : kind.filter();
        Belief belief = filter.predict(track.belief(), dt + evidence.presence().held());
        return finite(belief).map(estimate -> new Forecast(track, evidence, belief, estimate, catalogue));
    }

    /** Absurd input can overflow the equations, which ends the track. */
    private static Optional<Estimate> finite(Belief belief) {
        return Optional.of(belief).filter(Belief::isFinite).map(Belief::fused).filter(Estimate::isFinite);
    }

    boolean isWorthATrack(Group group, Novelty novelty) {
        var own = new OwnDetections(group);
        boolean object = novelty.object() - novelty.structure() - group.links.lead() > Math.log(WORTH_A_TRACK)
                || !own.hasSigns()
                || own.sign(catalogue) > 0;
        return novelty.look() != null
                && novelty.objects().length > 0
                && object
                && novelty.lasting() > Presence.HOPELESS + 1;
    }

    Optional<Track> born(Group group, Novelty novelty, List<Vantage> vantages, double time) {
        var own = new OwnDetections(group);
        double sign = own.sign(catalogue);
        Identity identity = judged(
                Identity.UNKNOWN,
                group,
                novelty,
                novelty.structure(),
                null,
                Mobility.starting(sign, group.centre(), time),
                1);

        Belief belief = catalogue
                .profile(identity.likeliest())
                .filter()
                .initiate(own.scan(time, Vec2.ZERO), network)
                .belief();
        return finite(belief).map(estimate -> {
            var evidence = new Evidence(
                    Presence.born(novelty.lasting()),
                    own.rates(
                            Vector.EMPTY,
                            vantages,
                            new double[0],
                            config.nodes().size()),
                    identity.filteredAs(identity.likeliest()),
                    Mobility.starting(sign, estimate.position(), time),
                    own.stature(beamGap(novelty)),
                    Wholeness.UNKNOWN);
            return new Track(
                    Track.TENTATIVE, belief, new Life(time, estimate.position(), group.tallies.points(), evidence));
        });
    }

    private static double beamGap(Novelty novelty) {
        return novelty.look() == null ? 0 : novelty.look().beamGap();
    }

    /** @param predicted absent for a new track */
    private Identity judged(
            Identity before,
            Group group,
            Novelty novelty,
            double structure,
            @Nullable Estimate predicted,
            Mobility mobility,
            int hits) {
        int count = catalogue.profiles.size();
        double speed = predicted == null ? 0 : Mobility.sureSpeed(predicted);
        double reference = catalogue.structure > 0 && Double.isFinite(structure) ? structure : novelty.score();
        double[] ratios = new double[count];
        Appearance look = novelty.look();
        for (int k = 0; k < count; k++) {
            ratios[k] = novelty.objects().length == 0
                    ? Double.NEGATIVE_INFINITY
                    : novelty.objects()[k]
                            - reference
                            - group.links.within(catalogue.profiles.get(k).area() / catalogue.typical.area())
                            + group.links.tight();
            if (look != null && predicted != null && speed > slowest(catalogue) && Double.isFinite(ratios[k])) {
                // What moves is nearly always longest along its course.
                double along = Math.abs(predicted.velocity().dot(new Vec2(look.spans.cos, look.spans.sin)))
                        / predicted.velocity().length();
                ratios[k] += look.inThePlane(catalogue.profiles.get(k), 0.03 + 0.94 * along * along)
                        - look.inThePlane(catalogue.profiles.get(k), 0.5);
            }
        }
        double best = Logs.bounded(Arrays.stream(ratios).max().orElseThrow(), -Wholeness.MOST / 2, Wholeness.MOST / 2);
        double shift = best - Math.max(Arrays.stream(ratios).max().orElseThrow(), -1e3);
        Arrays.setAll(ratios, k -> Math.max(ratios[k] + shift, best - Wholeness.MOST / 2));
        Identity identity = before.seeing(ratios, Math.min(group.tallies.returns(), 1000), speed);
        double views = Math.min(hits, group.scattered == group.size ? Regrouping.FRESH_VIEWS : 1);
        double most = Arrays.stream(identity.looks().toArray()).max().orElseThrow();
        double[] logOdds = new double[count];
        for (int k = 0; k < count; k++) {
            Profile kind = catalogue.profiles.get(k);
            double tooFast = Math.max(0, identity.speed() / kind.maxSpeed() - 0.7) * 5;
            logOdds[k] = Math.log(kind.share())
                    + most
                    + views * (identity.looks().get(k) - most)
                    - Math.min(tooFast * tooFast, Wholeness.MOST)
                    + (mobility.moved() ? MOVED : 0);
        }
        return identity.judged(logOdds, catalogue.structure > 0);
    }

    Optional<Track> seen(Forecast forecast, Finding finding, List<Vantage> vantages, double time) {
        Track track = forecast.track;
        Evidence before = forecast.evidence;
        var own = new OwnDetections(finding.group);
        double sign = own.sign(catalogue);
        Identity identity = judged(
                before.identity(),
                finding.group,
                finding.novelty,
                finding.structure,
                forecast.estimate,
                before.mobility(),
                before.presence().hits() + 1);

        int kind = kindToFilter(identity);
        Belief belief = corrected(
                forecast,
                own.scan(time, forecast.estimate.velocity()),
                kind,
                finding.split || wasSmeared(forecast, finding.group));
        double gain = finding.ghost && !track.isPublished() ? GHOSTLY : Logs.sum(finding.gain, forecast.silence);
        Stature view = own.stature(beamGap(finding.novelty));
        Stature known = before.stature();
        return finite(belief)
                .map(estimate -> new Evidence(
                        before.presence().seen(gain),
                        own.rates(
                                before.rates(),
                                vantages,
                                forecast.visible,
                                config.nodes().size()),
                        identity.filteredAs(kind),
                        before.mobility()
                                .after(
                                        sign,
                                        estimate,
                                        time,
                                        Math.max(config.surveillance().minSpeed(), slowest(catalogue)),
                                        wander(estimate, finding.group),
                                        finding.group.scattered < finding.group.size),
                        view == null || known == null || finding.split
                                ? (view == null ? known : view)
                                : known.seeing(view),
                        finding.wholeness))
                .map(evidence ->
                        new Track(track.id(), belief, track.life().after(finding.group.tallies.points(), evidence)))
                .filter(next -> !evidence(next).presence().hasEnded(next.isPublished()))
                .filter(next -> identity.objectShare() > (next.isPublished() ? WITHDRAWN : WORTH_KEEPING)
                        || (!next.isPublished()
                                && !(own.hasSigns() && evidence(next).mobility().signs() <= 0)));
    }

    /** Its first scans could not be brought to one time, since its velocity was not known. Now it is. */
    private static boolean wasSmeared(Forecast forecast, Group group) {
        return forecast.evidence.presence().hits() == 3
                && group.core.vantage.duration * forecast.estimate.velocity().length() > forecast.semiAxes.length();
    }

    /** How the place of a thing at rest changes with the view: by the doubt in it, and by a part of its size. */
    private static double wander(Estimate estimate, Group group) {
        return Math.min(
                        estimate.kinematics().covariance().block2().trace(),
                        estimate.semiAxes().dot(estimate.semiAxes()))
                + Math.pow(group.hull.breadth() / 4, 2)
                + group.core.vantage.noise;
    }

    private int kindToFilter(Identity identity) {
        int now = identity.filter();
        Vector shares = identity.probabilities();
        boolean stays =
                now >= 0 && now < shares.size() && shares.get(identity.likeliest()) < OTHER_KIND * shares.get(now);
        return stays ? now : identity.likeliest();
    }

    private Belief corrected(Forecast forecast, Scan own, int kind, boolean split) {
        Filter filter = catalogue.profile(kind).filter();
        Belief prior = forecast.belief;
        if (split) {
            prior = filter.start(reshaped(
                    forecast.estimate, filter.initiate(own, network).belief().fused()));
        } else if (config.kinds() != null
                && kind != forecast.evidence.identity().filter()) {
            prior = filter.adopt(prior);
        }
        return filter.correct(prior, own, network).belief();
    }

    /** No filter unlearns a wrong size quickly, so place and shape start afresh. The motion is kept, with more doubt. */
    private static Estimate reshaped(Estimate old, Estimate fresh) {
        Gaussian motion = old.kinematics();
        Symmetric place = fresh.kinematics().covariance();
        return new Estimate(
                new Gaussian(
                        motion.mean()
                                .with(0, fresh.position().x())
                                .with(1, fresh.position().y()),
                        Symmetric.of(
                                motion.size(),
                                (i, j) -> i < 2 && j < 2
                                        ? 4 * place.get(i, j)
                                        : i < 2 || j < 2
                                                ? 0
                                                : 4 * motion.covariance().get(i, j))),
                fresh.extent());
    }

    Optional<Track> unseen(Forecast forecast, List<Vantage> vantages, double dt) {
        Track track = forecast.track;
        Presence before = forecast.evidence.presence();
        Estimate last = track.belief().fused();
        // What stood when it was last seen is taken to stand there still.
        boolean holds =
                before.held() > 0 || (track.life().points() > 0 && Mobility.sureSpeed(last) < slowest(catalogue));
        double held = holds ? before.held() + dt : 0;
        boolean missed = forecast.due || (!forecast.watched && before.missed()) || hasDeparted(forecast, vantages);
        Presence presence = track.isPublished() || before.isConfirmed()
                ? before.coasting(dt, config.surveillance().maxCoast(), missed, held)
                : before.coasting(dt / 5, config.surveillance().maxCoast(), missed, held)
                        .silent(forecast.silence);
        double length =
                Math.max(forecast.semiAxes.length(), catalogue.typical.length().mean() / 2) * 2;
        boolean lost = !holds && !(missed && track.isPublished()) && forecast.doubt() > LOST * length;
        return presence.hasEnded(track.isPublished())
                        || lost
                        || !region.isInArea((holds ? last : forecast.estimate).position())
                ? Optional.empty()
                : Optional.of(new Track(
                        track.id(),
                        holds ? track.belief() : forecast.belief,
                        track.life().after(0, forecast.evidence.withPresence(presence))));
    }

    /** Whether it is in no sensor's field of view, and on a course that leads into none. */
    private boolean hasDeparted(Forecast forecast, List<Vantage> vantages) {
        if (config.nodes().stream().anyMatch(node -> node.isSensor() && node.fieldOfView() == null)) {
            return false;
        }
        Vec2 velocity = forecast.estimate.velocity();
        Vec2 step = Mobility.sureSpeed(forecast.estimate) == 0
                ? Vec2.ZERO
                : velocity.times(catalogue.typical.length().mean() / velocity.length());
        return config.nodes().stream().filter(Node::isSensor).noneMatch(node -> {
            Optional<Observation> now = vantages.stream()
                    .filter(vantage -> vantage.node.equals(node))
                    .map(vantage -> vantage.observation)
                    .findFirst();
            Vec2 position = now.isPresent() ? now.get().position() : node.position();
            double heading = now.isPresent() ? now.get().heading() : node.heading();
            return position == null
                    || IntStream.range(0, 50)
                            .anyMatch(k -> Objects.requireNonNull(node.fieldOfView())
                                    .covers(position, heading, forecast.centre.plus(step.times(k))));
        });
    }

    boolean isDue(Track track) {
        Evidence evidence = evidence(track);
        return !track.isPublished()
                && track.life().points() > 0
                && evidence.presence().isConfirmed()
                && evidence.identity().objectShare() >= PUBLISHED
                && !evidence.wholeness().mayBeAPart()
                && (config.surveillance().minSpeed() == 0 || evidence.mobility().moved());
    }
}

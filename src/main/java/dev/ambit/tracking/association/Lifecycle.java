package dev.ambit.tracking.association;

import dev.ambit.filter.Belief;
import dev.ambit.filter.DelayedScans;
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
import dev.ambit.model.sensor.SensorType;
import dev.ambit.network.Network;
import dev.ambit.tracking.Life;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.association.course.Flow;
import dev.ambit.tracking.association.course.Ways;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Profile;
import dev.ambit.tracking.association.prior.Region;
import dev.ambit.tracking.association.view.Vantage;
import dev.ambit.tracking.evidence.Evidence;
import dev.ambit.tracking.evidence.Identity;
import dev.ambit.tracking.evidence.Mobility;
import dev.ambit.tracking.evidence.Presence;
import dev.ambit.tracking.evidence.Wholeness;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Takes each track through a scan once its detections are decided: its filter, its evidence, its birth and its end. */
final class Lifecycle {
    /** A track is published above this probability of being an object and not structure, and withdrawn below this. */
    private static final double PUBLISHED = 0.6;

    private static final double WITHDRAWN = 0.35;

    /** No track starts below the first of these probabilities, unless it moves, and none is kept below the second. */
    private static final double WORTH_A_TRACK = 0.15;

    private static final double WORTH_KEEPING = 0.05;

    /** A hidden track is lost once its place is in doubt by this many of its lengths. */
    private static final double LOST = 5;

    /** The log odds that each scan takes from a track that a nearer one predicts as its ghost. */
    private static final double GHOSTLY = -1;

    /** The most log odds of a track that may yet prove a ghost. */
    private static final double SUSPECTED = 3;

    /** Any two clumps of fewer surface returns than this fit a velocity, so the second gains no more than this. */
    private static final int CLUMP = 8;

    private static final double SECOND_CLUMP = 2;

    private static final double GAIN_A_DOUBLING = 0.7;

    /** A filter hears the same view of a standing object again and again, so the grain round it counts this many times. */
    private static final double SWAY = 1.5;

    private final TrackerConfig config;
    private final Catalogue catalogue;
    private final Network network;
    private final Region region;
    private final Classifier classifier;
    private final DelayedScans scans;

    /**
     * What the explanation of a scan gives one track.
     *
     * @param surest the part of the group that its filter takes in
     * @param gain the log ratio of the group's density with the track to that without
     * @param structure its log density as structure
     * @param grain of the other tracks round it
     */
    record Finding(
            Group group,
            Group surest,
            Novelty novelty,
            double gain,
            double structure,
            Wholeness wholeness,
            boolean reshaped,
            Vec2 grain,
            Ghosts.Suspicion suspicion) {}

    Lifecycle(TrackerConfig config, Catalogue catalogue, Network network, Region region) {
        this.config = config;
        this.catalogue = catalogue;
        this.network = network;
        this.region = region;
        classifier = new Classifier(catalogue);
        scans = new DelayedScans(config);
    }

    Optional<Forecast> predict(Track track, Flow flow, double since, double dt) {
        Evidence evidence = track.evidence();
        Profile kind = catalogue.profile(evidence.identity().filter());
        Filter filter = evidence.mobility().isResting()
                        && Mobility.sureSpeed(track.belief().fused()) == 0
                ? kind.resting()
                : kind.filter();
        Belief belief = filter.predict(track.belief(), dt + evidence.presence().held());
        double age = since - evidence.presence().held() - track.life().born();
        return finite(belief)
                .map(estimate -> new Forecast(
                        track, belief, estimate, Ways.of(track, age, estimate, flow, catalogue), catalogue))
                // After a long pause, any object that appears would fit its prediction.
                .filter(forecast ->
                        !(track.isPublished() && dt > config.surveillance().maxCoast() && isLost(forecast)));
    }

    private boolean isLost(Forecast forecast) {
        double length = Math.max(
                2 * forecast.semiAxes.length(), catalogue.typical.length().mean());
        return forecast.doubt() > (forecast.track.isPublished() ? LOST : LOST / 3) * length;
    }

    /** Absurd input can overflow the equations, which ends the track. */
    private static Optional<Estimate> finite(Belief belief) {
        return Optional.of(belief).filter(Belief::isFinite).map(Belief::fused).filter(Estimate::isFinite);
    }

    boolean isWorthATrack(Group group, Novelty novelty) {
        var own = new OwnDetections(group);
        boolean object = !own.hasSigns()
                || novelty.object()
                                - novelty.structure()
                                - Novelty.linked(group, catalogue.typical, catalogue)
                                + group.links.tight()
                                + Classifier.unseen(group).prior() / 2
                                + 2 * Math.max(0, own.sign(catalogue))
                        > Math.log(WORTH_A_TRACK);
        return novelty.look() != null && novelty.objects().length > 0 && object;
    }

    Optional<Track> born(Group group, Novelty novelty, double lasting, List<Vantage> vantages, double time) {
        var own = new OwnDetections(group);
        double sign = own.sign(catalogue);
        Identity identity =
                classifier.after(Classifier.unseen(group), group, novelty, novelty.structure(), null, false, 0);

        Belief belief = scans.initiate(catalogue.profile(identity.filter()).filter(), own.scan(time), network);
        return finite(belief).map(estimate -> {
            var evidence = new Evidence(
                    Presence.born(lasting, group.vantages.size()),
                    own.rates(
                            Vector.EMPTY,
                            vantages,
                            new double[0],
                            config.nodes().size()),
                    identity,
                    Mobility.starting(sign, estimate.position(), time),
                    own.stature(null, novelty),
                    Wholeness.UNKNOWN);
            return new Track(
                    Track.TENTATIVE, belief, new Life(time, estimate.position(), group.tallies.points(), evidence));
        });
    }

    Optional<Track> seen(Forecast forecast, Finding finding, List<Vantage> vantages, double time) {
        Track track = forecast.track;
        Evidence before = forecast.evidence;
        var own = new OwnDetections(finding.group);
        double sign = own.sign(catalogue);
        Identity identity = classifier.after(
                finding.reshaped ? before.identity().unsettled(finding.group.tallies.returns()) : before.identity(),
                finding.group,
                finding.novelty,
                finding.structure,
                forecast.estimate,
                before.mobility().moved(),
                time - track.life().born());

        Belief belief = corrected(
                forecast,
                (finding.surest.equals(finding.group) ? own : new OwnDetections(finding.surest)).scan(time),
                identity.filter(),
                finding.reshaped || wasSmeared(forecast, finding.group),
                finding.grain);
        return finite(belief)
                .map(estimate -> new Evidence(
                        before.presence()
                                .seen(Math.min(gain(forecast, finding), mostGain(finding.group, before.presence()))),
                        own.rates(
                                before.rates(),
                                vantages,
                                forecast.exposure.visible(),
                                config.nodes().size()),
                        identity,
                        before.mobility()
                                .after(
                                        sign,
                                        estimate,
                                        time,
                                        Math.max(config.surveillance().minSpeed(), catalogue.slow),
                                        wander(estimate, finding.group),
                                        finding.group.scattered < finding.group.size,
                                        own.hasSigns() ? identity.objectShare() : 0),
                        own.stature(finding.reshaped ? null : before.stature(), finding.novelty),
                        finding.wholeness))
                .map(evidence ->
                        new Track(track.id(), belief, track.life().after(finding.group.tallies.points(), evidence)))
                .filter(next -> !next.evidence().presence().hasEnded(next.isPublished()))
                .filter(next ->
                        next.isPublished() || Mobility.sureSpeed(next.belief().fused()) <= catalogue.fastest)
                .filter(next -> identity.objectShare() > (next.isPublished() ? WITHDRAWN : WORTH_KEEPING)
                        || (!next.isPublished()
                                && !(own.hasSigns()
                                        && identity.objectShare()
                                                        * Math.exp(next.evidence()
                                                                        .mobility()
                                                                        .signs()
                                                                - identity.prior())
                                                <= WORTH_KEEPING)));
    }

    private static double gain(Forecast forecast, Finding finding) {
        double logOdds = forecast.evidence.presence().logOdds();
        double gain = Logs.sum(finding.gain, forecast.exposure.silence());
        return switch (finding.suspicion) {
            case NONE -> gain;
            case OPEN -> Math.min(gain, SUSPECTED - logOdds);
            // What made a ghost seem real was its source, so it loses all of that.
            case GHOST -> GHOSTLY - (forecast.track.isPublished() ? 0 : Math.max(0, logOdds));
        };
    }

    /** A raw radar's false detections come in runs, so a few more of them prove little. */
    private static double mostGain(Group group, Presence presence) {
        if (group.scattered == group.size && presence.hits() == 1 && group.tallies.points() < CLUMP) {
            return SECOND_CLUMP;
        }
        return group.core.vantage.node.sensor().type() == SensorType.RADAR
                ? GAIN_A_DOUBLING * Math.log(1.0 + group.tallies.points()) / Math.log(2)
                : Double.POSITIVE_INFINITY;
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

    private Belief corrected(Forecast forecast, Scan own, int kind, boolean reshaped, Vec2 grain) {
        Filter filter = catalogue.profile(kind).filter();
        Belief prior = forecast.belief;
        if (reshaped) {
            prior = filter.start(
                    afresh(forecast, scans.initiate(filter, own, network).fused()));
        } else if (!filter.equals(
                catalogue.profile(forecast.evidence.identity().filter()).filter())) {
            prior = filter.adopt(prior);
        }
        if (grain.length() > 0 && !forecast.evidence.mobility().moved()) {
            double odds = (1 + grain.length()) / (1 - grain.length());
            prior = filter.swayed(prior, grain.angle() / 2, SWAY * Math.log(odds));
        }
        return scans.correct(filter, prior, own, network);
    }

    /** No filter unlearns a wrong size quickly, so place and shape start afresh. The motion is kept, with more doubt. */
    private static Estimate afresh(Forecast old, Estimate fresh) {
        Gaussian motion = old.estimate.kinematics();
        // A velocity that nothing has borne out may be only that of the wrong detections.
        double widening = old.evidence.mobility().moved() ? 4 : 25;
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
                                                : widening * motion.covariance().get(i, j))),
                fresh.extent());
    }

    Optional<Track> unseen(Forecast forecast, List<Vantage> vantages, double dt) {
        Track track = forecast.track;
        Presence before = forecast.evidence.presence();
        Estimate last = track.belief().fused();
        // What stood when it was last seen is taken to stand there still.
        boolean holds = before.held() > 0 || (track.life().points() > 0 && forecast.ways.mayHaveStood());
        double held = holds ? before.held() + dt : 0;
        boolean missed = forecast.exposure.isDue() || (!forecast.exposure.isWatched() && before.missed());
        Presence presence = track.isPublished() || before.isConfirmed()
                ? before.coasting(dt, config.surveillance().maxCoast(), missed, held)
                : before.coasting(dt / 5, config.surveillance().maxCoast(), missed, held)
                        .silent(forecast.exposure.silence());

        boolean lost = !holds && !(missed && track.isPublished()) && isLost(forecast);
        return presence.hasEnded(track.isPublished())
                        || lost
                        || (forecast.exposure.isWatched() && hasDeparted(forecast, vantages))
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
        Evidence evidence = track.evidence();
        return !track.isPublished()
                && track.life().points() > 0
                && evidence.presence().isConfirmed()
                && evidence.identity().objectShare() >= PUBLISHED
                && !evidence.wholeness().isInDoubt()
                && (config.surveillance().minSpeed() == 0 || evidence.mobility().moved());
    }
}

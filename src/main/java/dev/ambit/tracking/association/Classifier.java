package dev.ambit.tracking.association;

import dev.ambit.math.Logs;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Profile;
import dev.ambit.tracking.evidence.Identity;
import dev.ambit.tracking.evidence.Mobility;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Weighs the kinds against each other and against structure, from a track's looks and its speed. */
final class Classifier {
    /** No view says more than this for an object against structure, nor for one kind against another. */
    private static final double MOST_A_VIEW = 8;

    /** Nor more than this against an object, whose group may hold a neighbour by mistake. */
    private static final double MISGROUPED = 4;

    /** A view weighs as much as it has returns, up to this many. */
    private static final double FULL_VIEW = 1000;

    /** The log odds that having moved gives an object against structure. Among cleaned points, a speed gives half. */
    private static final double MOVED = 6;

    /** Posts, bins and shrubs are commoner the smaller they are, below this many square metres. */
    private static final double FURNITURE = 4;

    /** Of walkers who stand, half have gone on after this many seconds. A post stays. */
    private static final double PAUSE = 5;

    /** The log odds for a thing that turns up where the background is known, and does not move: it is a scrap of that. */
    private static final double LEFT_OVER = -4;

    /** The probability that what moves is longer across its course than along it. */
    private static final double SIDEWAYS = 0.03;

    /** Speeds become rare from this share of a kind's highest, and are this many deviations off at the highest itself. */
    private static final double BRISK = 0.7;

    private static final double AT_TOP_SPEED = 1.5;

    /** The filter of another kind takes over once that kind is this many times as likely. */
    private static final double OTHER_KIND = 1.5;

    private final Catalogue catalogue;

    Classifier(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    static Identity unseen(Group group) {
        return Identity.withPrior(group.core.vantage.observation.sifted() ? LEFT_OVER : 0);
    }

    /**
     * After one more view.
     *
     * @param structure the group's log density as structure; not finite where it cannot be that
     * @param predicted absent for a new track
     * @param age in seconds
     */
    Identity after(
            Identity before,
            Group group,
            Novelty novelty,
            double structure,
            @Nullable Estimate predicted,
            boolean moved,
            double age) {
        boolean mayBeStructure = Double.isFinite(structure);
        double speed = predicted == null ? 0 : Mobility.sureSpeed(predicted);
        Vec2 course = predicted != null && speed > catalogue.slow ? predicted.velocity() : null;
        double weight = Math.min(group.tallies.returns(), FULL_VIEW);
        Identity identity = before.seeing(
                ratios(group, novelty, mayBeStructure ? structure : novelty.score(), course), weight, speed);
        double views = group.scattered == group.size ? Math.min(identity.weight() / weight, Oneness.FRESH_VIEWS) : 1;
        double best = Arrays.stream(identity.looks().toArray()).max().orElseThrow();
        boolean raw = group.core.vantage.node.sensor().type() != null;
        double[] logOdds = new double[catalogue.profiles.size()];
        for (int k = 0; k < logOdds.length; k++) {
            Profile kind = catalogue.profiles.get(k);
            double tooFast = AT_TOP_SPEED * Math.max(0, identity.speed() / kind.maxSpeed() - BRISK) / (1 - BRISK);
            double unproven =
                    mayBeStructure && raw ? identity.prior() + ifStanding(kind, age) : course == null ? 0 : MOVED / 2;
            logOdds[k] = Math.log(kind.share())
                    + best
                    + views * (identity.looks().get(k) - best)
                    - Math.min(tooFast * tooFast, 2 * MOST_A_VIEW)
                    + (moved ? MOVED : unproven);
        }
        identity = identity.judged(logOdds, mayBeStructure);
        Vector shares = identity.probabilities();
        int now = before.filter();
        boolean stays = before.weight() > 0
                && now >= 0
                && now < shares.size()
                && shares.get(identity.likeliest()) < OTHER_KIND * shares.get(now);
        return identity.filteredAs(stays ? now : identity.likeliest());
    }

    /** The log odds for a kind against street furniture of its size, for what has never moved. */
    private static double ifStanding(Profile kind, double age) {
        return Math.min(0, Math.log(kind.area() / FURNITURE) / 2) - (kind.walks() ? Math.log1p(age / PAUSE) : 0);
    }

    /** The probability that an object on a course has its length along a unit vector, and not across it. */
    static double lengthwise(Vec2 course, Vec2 axis) {
        double along = course.dot(axis) / course.length();
        return SIDEWAYS + (1 - 2 * SIDEWAYS) * along * along;
    }

    /** The links are left out: they chose the group, and would count for it a second time. */
    private double[] ratios(Group group, Novelty novelty, double reference, @Nullable Vec2 course) {
        double[] ratios = new double[catalogue.profiles.size()];
        Appearance look = novelty.look();
        if (look == null || novelty.objects().length == 0) {
            Arrays.fill(ratios, -MISGROUPED);
            return ratios;
        }
        for (int k = 0; k < ratios.length; k++) {
            Profile kind = catalogue.profiles.get(k);
            ratios[k] = novelty.objects()[k] - reference - Novelty.linked(group, kind, catalogue) + group.links.tight();
            if (course != null) {
                ratios[k] += look.inThePlane(kind, lengthwise(course, look.spans.axis(0)))
                        - look.inThePlane(kind, novelty.lengthwise());
            }
        }
        double most = Arrays.stream(ratios).max().orElseThrow();
        double best = Logs.bounded(most, -MISGROUPED, MOST_A_VIEW);
        Arrays.setAll(ratios, k -> best + Logs.bounded(ratios[k] - most, -MOST_A_VIEW, 0));
        return ratios;
    }
}

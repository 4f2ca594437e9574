package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
import dev.ambit.model.Surveillance;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Life;
import dev.ambit.tracking.association.Association.Finding;
import org.jspecify.annotations.Nullable;

/**
 * When a track is confirmed, published and ended: a sequential probability ratio test on its score, the log odds of
 * an object against clutter.
 */
final class Lifecycle {
    private static final double CONFIRMED = 7;

    /** One scan never confirms a track, since spray or a reflection can look like anything once. */
    private static final double MOST_AT_BIRTH = 3;

    /** However long an object has been seen, it can be gone now: five plain misses use this score up. */
    private static final double CERTAIN = 9;

    /** A scan with this much evidence clearly shows the object, where a stray false detection would not. */
    private static final double CLEAR = 2;

    /** A scan that costs a track less than this was hardly expected to show it. */
    private static final double UNREMARKABLE = 0.05;

    /** A track is lost once it coasts and its place is in doubt by this many semi-axes. */
    private static final double LOST = 10;

    private static final double LOST_TENTATIVE = 5;

    /** A step of time is a pause if it is this many times a track's usual one. */
    private static final double PAUSE = 5;

    /** Sensors may take turns, so a run waits for its own until all have had this many. */
    private static final int ROUNDS_AWAITED = 3;

    /** Any two scans fit a velocity, so a track is confirmed at its second only with this many detections. */
    private static final int PLENTY = 10;

    /** So that a track that has come away from an older one is soon free of the suspicion. */
    private static final int MOST_DOUBLED = 4;

    private final Surveillance surveillance;
    private final int runPatience;
    private final Region region;
    private final Visibility visibility;

    Lifecycle(TrackerConfig config, Region region) {
        surveillance = config.surveillance();
        runPatience = ROUNDS_AWAITED * config.nodes().size();
        this.region = region;
        visibility = new Visibility(config.nodes(), region);
    }

    Prediction predict(Evidence evidence, boolean published, Estimate estimate, Scan scan) {
        double expected = visibility.expected(evidence.rates(), estimate.position(), scan);
        return new Prediction(
                estimate,
                Math.max(1, Math.max(expected, Visibility.mean(evidence.rates()))),
                expected,
                evidence.score(),
                evidence.confirmed(),
                published,
                evidence.misses() == 0,
                evidence.hits(),
                evidence.doubled(),
                evidence.footprint());
    }

    Evidence born(Finding finding, Estimate estimate, Scan scan) {
        Vector rates = visibility.learnt(Vector.EMPTY, estimate.position(), scan, finding.scan(), true);
        double score = Math.min(finding.evidence(), MOST_AT_BIRTH);
        return new Evidence(
                score, false, 1, 0, scan.time(), rates, finding.doubled() ? 1 : 0, null, finding.footprint());
    }

    Evidence after(
            Evidence before, boolean published, Finding finding, Estimate estimate, Scan scan, double typicalSize) {
        boolean seen = finding.scan().detectionCount() > 0;
        double score = Math.min(before.score() + finding.evidence(), CERTAIN);
        boolean clear = seen && (finding.evidence() > CLEAR || score >= CONFIRMED);
        boolean enough = before.hits() > 1 || finding.scan().detectionCount() >= PLENTY;
        boolean missed = !seen && finding.evidence() < -UNREMARKABLE;
        boolean present = seen || before.misses() == 0;

        return new Evidence(
                before.confirmed() ? Math.max(score, Association.HOPELESS) : score,
                before.confirmed() || (score >= CONFIRMED && finding.evidence() > CLEAR && enough),
                seen ? saturated(before.hits()) : before.hits(),
                seen ? 0 : missed ? saturated(before.misses()) : before.misses(),
                clear ? scan.time() : before.lastSeen(),
                visibility.learnt(before.rates(), estimate.position(), scan, finding.scan(), present),
                Math.max(0, Math.min(MOST_DOUBLED, before.doubled() + (finding.doubled() ? 1 : seen ? -1 : 0))),
                published || surveillance.minSpeed() == 0
                        ? null
                        : run(before.run(), finding.scan(), estimate, typicalSize),
                seen ? finding.footprint() : before.footprint());
    }

    private @Nullable Run run(@Nullable Run before, Scan own, Estimate estimate, double typicalSize) {
        if (own.detectionCount() == 0) {
            return before;
        }
        return before == null
                ? Run.starting(own)
                : before.after(own, estimate.velocity(), surveillance.minSpeed(), typicalSize, runPatience);
    }

    private static int saturated(int count) {
        return Math.max(count, count + 1);
    }

    /** @param typicalSize the longer semi-axis of a typical object */
    boolean hasEnded(Life life, Evidence evidence, Prediction prediction, Scan scan, double typicalSize) {
        if (!evidence.confirmed() && evidence.score() <= Association.HOPELESS) {
            return true;
        }
        boolean overdue = scan.time() - evidence.lastSeen() > maxCoast(life, evidence);
        if (evidence.confirmed() && evidence.score() < 0 && overdue) {
            return true;
        }
        if (life.points() > 0) {
            return false;
        }
        Estimate estimate = prediction.estimate();
        double size = Math.max(typicalSize, longerSemiAxis(estimate));
        boolean unwatched = prediction.expected() == 0;
        return !region.isInArea(estimate.position())
                || prediction.doubt() > (evidence.confirmed() ? LOST : LOST_TENTATIVE) * size
                || (unwatched && overdue && visibility.hasDeparted(estimate, size, scan));
    }

    /**
     * Whether a pause in the scans has lost a track, as scans without it would have. Any object that appears after the
     * pause would fit its prediction, and take over its id and size.
     */
    boolean isLostInAPause(Life life, Evidence evidence, Prediction prediction, double pause) {
        double usualStep = (evidence.lastSeen() - life.born()) / Math.max(1, evidence.hits() - 1);
        return evidence.confirmed()
                && pause > Math.max(surveillance.maxCoast(), PAUSE * usualStep)
                && prediction.doubt() > LOST * longerSemiAxis(prediction.estimate());
    }

    /** A track that was seen only briefly has not earned a long wait. */
    private double maxCoast(Life life, Evidence evidence) {
        return Math.min(surveillance.maxCoast(), 2 * (evidence.lastSeen() - life.born()));
    }

    boolean isFitToPublish(Life life, Evidence evidence) {
        boolean moved = surveillance.minSpeed() == 0
                || (evidence.run() != null && evidence.run().convincing());

        return evidence.confirmed() && life.points() > 0 && evidence.doubled() == 0 && moved;
    }

    private static double longerSemiAxis(Estimate estimate) {
        Vec2 axes = estimate.semiAxes();
        return Math.max(Math.abs(axes.x()), Math.abs(axes.y()));
    }
}

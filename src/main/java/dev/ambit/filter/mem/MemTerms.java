package dev.ambit.filter.mem;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vector;
import dev.ambit.model.Detections;

/**
 * Scratch space for the two linear measurement models, (6) and (13), at one estimate.
 *
 * <p>The terms are formed in the object's own axes, where S = diag(l₁, l₂). Turning the axes maps measurement and
 * pseudo-measurement linearly, so the innovation is the same as in the world's axes. But the Jacobians are sparse
 * here, and a long thin object does not make R^p singular to rounding.
 */
final class MemTerms {
    private final Sym2 h;
    private final Rotation axes = new Rotation();
    private final ExtentJacobian m = new ExtentJacobian();

    /** Σ V^x with Σ V^x (y − H x). */
    private final Information2 measurements = new Information2();

    /** Σ V^p with Σ V^p (Y − F vect C^y). */
    private final Information3 pseudoMeasurements = new Information3();

    /** H x, in the world's axes. */
    private double centreX, centreY;

    /** H C^x Hᵀ. */
    private double doubtXx, doubtXy, doubtYy;

    /** C^I + C^II. */
    private double spreadXx, spreadXy, spreadYy;

    MemTerms(Sym2 multiplicativeNoise) {
        h = multiplicativeNoise;
    }

    /** The innovation of a single detection, centred on the estimate. */
    void innovation(Marginal estimate, Detections detections, int i, Innovation into) {
        linearise(estimate);
        add(detections, i);
        sum(into);
    }

    /** Forms the terms that all detections of one step share, and starts the sums afresh. */
    void linearise(Marginal estimate) {
        PositionMoments x = estimate.position;
        axes.turnTo(estimate.extent.angle);
        centreX = x.x;
        centreY = x.y;
        doubtXx = axes.along(x.xx, x.xy, x.yy);
        doubtXy = axes.skew(x.xx, x.xy, x.yy);
        doubtYy = axes.across(x.xx, x.xy, x.yy);
        formSpread(estimate.extent);
        m.form(estimate.extent, h);
        measurements.clear();
        pseudoMeasurements.clear();
    }

    /** (7) and (8), with δS = [δl₁, −l₂ δα; l₁ δα, δl₂]. */
    private void formSpread(ExtentMoments p) {
        spreadXx = h.xx() * (p.l1 * p.l1 + p.c11) + p.l2 * (h.yy() * p.l2 * p.c00 - 2 * h.xy() * p.c01);
        spreadXy = h.xy() * (p.l1 * p.l2 * (1 - p.c00) + p.c12) + h.xx() * p.l1 * p.c01 - h.yy() * p.l2 * p.c02;
        spreadYy = h.yy() * (p.l2 * p.l2 + p.c22) + p.l1 * (h.xx() * p.l1 * p.c00 + 2 * h.xy() * p.c02);
    }

    /** Adds one detection to the sums over sensors in (18) and (19). */
    void add(Detections detections, int i) {
        double dx = detections.points().x(i) - centreX;
        double dy = detections.points().y(i) - centreY;
        double x = axes.cos * dx + axes.sin * dy;
        double y = axes.cos * dy - axes.sin * dx;

        Vector noise = detections.covariances();
        int at = detections.hasCommonNoise() ? 0 : 3 * i;
        double vxx = noise.get(at);
        double vxy = noise.get(at + 1);
        double vyy = noise.get(at + 2);
        double rxx = spreadXx + axes.along(vxx, vxy, vyy); // R^x of Proposition 1
        double rxy = spreadXy + axes.skew(vxx, vxy, vyy);
        double ryy = spreadYy + axes.across(vxx, vxy, vyy);

        measurements.addMeasurement(x, y, rxx, rxy, ryy);
        addPseudoMeasurement(x, y, rxx + doubtXx, rxy + doubtXy, ryy + doubtYy); // (10)
    }

    /** (11) less its mean, with R^p of Proposition 2, for the residual (x, y) with covariance C^y. */
    private void addPseudoMeasurement(double x, double y, double xx, double xy, double yy) {
        pseudoMeasurements.addMeasurement(
                x * x - xx,
                y * y - yy,
                x * y - xy,
                2 * xx * xx - m.explained00,
                2 * xy * xy - m.explained01,
                2 * yy * yy - m.explained11,
                2 * xx * xy - m.explained02,
                2 * yy * xy - m.explained12,
                xx * yy + xy * xy - m.explained22);
    }

    /** Hᵀ and Mᵀ applied to the sums: the innovation of the detections added, centred on the estimate. */
    void sum(Innovation into) {
        into.position.setRotated(measurements, axes.cos, axes.sin);
        m.pullBack(pseudoMeasurements, into.extent);
    }
}

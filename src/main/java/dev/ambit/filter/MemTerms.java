package dev.ambit.filter;

import static dev.ambit.filter.Cells.put;

import dev.ambit.math.Sym2;
import dev.ambit.math.Sym3;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Detections;
import java.util.Arrays;

/**
 * Scratch space for the two linear measurement models, (6) and (13), at one estimate.
 *
 * <p>The terms are formed in the object's own axes, where S = diag(l₁, l₂). Turning the axes maps measurement and
 * pseudo-measurement linearly, so the innovation is the same as in the world's axes. But the Jacobians are sparse
 * here, and a long thin object does not make R^p singular to rounding. Pseudo-measurements are ordered xx, yy, xy, by (12).
 */
final class MemTerms {
    private static final int CENTRE = 0;
    private static final int POSITION_COVARIANCE = 2; // H C^x Hᵀ
    private static final int SPREAD = 5; // C^I + C^II
    private static final int M_XX = 8; // the rows of M
    private static final int M_YY = 11;
    private static final int M_XY = 14;
    private static final int EXPLAINED = 17; // M C^p Mᵀ

    private static final int POSITION_WEIGHT = 0; // Σ V^x
    private static final int POSITION_RESIDUAL = 3; // Σ V^x (y − H x)
    private static final int EXTENT_WEIGHT = 5; // Σ V^p
    private static final int EXTENT_RESIDUAL = 11; // Σ V^p (Y − F vect C^y)

    private final Sym2 multiplicativeNoise;
    private final double[] terms = new double[23];
    private final double[] sums = new double[14];
    private final Rotation axes = new Rotation();

    MemTerms(Sym2 multiplicativeNoise) {
        this.multiplicativeNoise = multiplicativeNoise;
    }

    /** The innovation of a single detection, centred on the estimate. */
    void innovation(Marginal estimate, Detections detections, int i, Innovation into) {
        linearise(estimate);
        add(detections, i);
        sum(into);
    }

    /** Forms the terms that all detections of one step share, and starts the sums afresh. */
    void linearise(Marginal estimate) {
        axes.turnTo(estimate.extent().x());
        put(terms, CENTRE, estimate.position());
        put(terms, POSITION_COVARIANCE, axes.toBody(estimate.positionCovariance()));
        formSpread(estimate);
        formMeasurementMatrix(estimate);
        formExplained(estimate);
        Arrays.fill(sums, 0);
    }

    /** (7) and (8), with δS = [δl₁, −l₂ δα; l₁ δα, δl₂]. */
    private void formSpread(Marginal estimate) {
        Sym2 h = multiplicativeNoise;
        Sym3 c = estimate.extentCovariance();
        double l1 = estimate.extent().y();
        double l2 = estimate.extent().z();
        terms[SPREAD] = h.xx() * (l1 * l1 + c.yy()) + l2 * (h.yy() * l2 * c.xx() - 2 * h.xy() * c.xy());
        terms[SPREAD + 1] = h.xy() * (l1 * l2 * (1 - c.xx()) + c.yz()) + h.xx() * l1 * c.xy() - h.yy() * l2 * c.xz();
        terms[SPREAD + 2] = h.yy() * (l2 * l2 + c.zz()) + l1 * (h.xx() * l1 * c.xx() + 2 * h.xy() * c.xz());
    }

    /** (15): the derivatives of S C^h Sᵀ by α, l₁ and l₂. */
    private void formMeasurementMatrix(Marginal estimate) {
        Sym2 h = multiplicativeNoise;
        double l1 = estimate.extent().y();
        double l2 = estimate.extent().z();
        double skew = 2 * l1 * l2 * h.xy();
        put(terms, M_XX, new Vec3(-skew, 2 * l1 * h.xx(), 0));
        put(terms, M_YY, new Vec3(skew, 0, 2 * l2 * h.yy()));
        put(terms, M_XY, new Vec3(l1 * l1 * h.xx() - l2 * l2 * h.yy(), l2 * h.xy(), l1 * h.xy()));
    }

    private void formExplained(Marginal estimate) {
        put(
                terms,
                EXPLAINED,
                estimate.extentCovariance()
                        .between(Cells.vec3(terms, M_XX), Cells.vec3(terms, M_YY), Cells.vec3(terms, M_XY)));
    }

    /** Adds one detection to the sums over sensors in (18) and (19). */
    void add(Detections detections, int i) {
        Vec2 residual = axes.toBody(detections.point(i).minus(Cells.vec2(terms, CENTRE)));
        Sym2 noise = Cells.sym2(terms, SPREAD).plus(axes.toBody(detections.noise(i))); // R^x
        Sym2 weight = noise.inverse();
        put(sums, POSITION_WEIGHT, Cells.sym2(sums, POSITION_WEIGHT).plus(weight));
        put(sums, POSITION_RESIDUAL, Cells.vec2(sums, POSITION_RESIDUAL).plus(weight.times(residual)));
        Sym2 cy = noise.plus(Cells.sym2(terms, POSITION_COVARIANCE)); // (10)
        addPseudoMeasurement(residual.x(), residual.y(), cy.xx(), cy.xy(), cy.yy());
    }

    /** (11) and Proposition 2, for the residual (x, y) with covariance C^y. */
    private void addPseudoMeasurement(double x, double y, double xx, double xy, double yy) {
        Vec3 residual = new Vec3(x * x - xx, y * y - yy, x * y - xy);
        Sym3 total = new Sym3(2 * xx * xx, 2 * xy * xy, 2 * yy * yy, 2 * xx * xy, 2 * yy * xy, xx * yy + xy * xy);
        Sym3 weight = total.minus(Cells.sym3(terms, EXPLAINED)).inverse(); // V^p
        put(sums, EXTENT_WEIGHT, Cells.sym3(sums, EXTENT_WEIGHT).plus(weight));
        put(sums, EXTENT_RESIDUAL, Cells.vec3(sums, EXTENT_RESIDUAL).plus(weight.times(residual)));
    }

    /** Hᵀ and Mᵀ applied to the sums: the innovation of the detections added, centred on the estimate. */
    void sum(Innovation into) {
        into.setPosition(
                axes.toWorld(Cells.sym2(sums, POSITION_WEIGHT)), axes.toWorld(Cells.vec2(sums, POSITION_RESIDUAL)));
        Vec3 byAngle = columnOfM(0);
        Vec3 byFirst = columnOfM(1);
        Vec3 bySecond = columnOfM(2);
        Vec3 residual = Cells.vec3(sums, EXTENT_RESIDUAL);
        into.setExtent(
                Cells.sym3(sums, EXTENT_WEIGHT).between(byAngle, byFirst, bySecond),
                new Vec3(byAngle.dot(residual), byFirst.dot(residual), bySecond.dot(residual)));
    }

    private Vec3 columnOfM(int k) {
        return new Vec3(terms[M_XX + k], terms[M_YY + k], terms[M_XY + k]);
    }
}

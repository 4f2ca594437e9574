package dev.ambit.filter.mem;

import dev.ambit.math.Sym2;

/**
 * Scratch space for M of (15) in the object's own axes: the derivatives of S C^h Sᵀ. Its rows are xx, yy and xy, by
 * (12), and its columns α, l₁ and l₂. The entries m02 and m11 are zero.
 */
final class ExtentJacobian {
    /** M C^p Mᵀ. */
    double explained00, explained01, explained11, explained02, explained12, explained22;

    private double m00, m01, m10, m12, m20, m21, m22;

    void form(ExtentMoments p, Sym2 h) {
        m10 = 2 * p.l1 * p.l2 * h.xy();
        m00 = -m10;
        m01 = 2 * p.l1 * h.xx();
        m12 = 2 * p.l2 * h.yy();
        m20 = p.l1 * p.l1 * h.xx() - p.l2 * p.l2 * h.yy();
        m21 = p.l2 * h.xy();
        m22 = p.l1 * h.xy();
        explain(p);
    }

    private void explain(ExtentMoments p) {
        // The rows of M C^p are a, b and c.
        double a0 = m00 * p.c00 + m01 * p.c01;
        double a1 = m00 * p.c01 + m01 * p.c11;
        double a2 = m00 * p.c02 + m01 * p.c12;
        double b0 = m10 * p.c00 + m12 * p.c02;
        double b1 = m10 * p.c01 + m12 * p.c12;
        double b2 = m10 * p.c02 + m12 * p.c22;
        double c0 = m20 * p.c00 + m21 * p.c01 + m22 * p.c02;
        double c1 = m20 * p.c01 + m21 * p.c11 + m22 * p.c12;
        double c2 = m20 * p.c02 + m21 * p.c12 + m22 * p.c22;
        explained00 = a0 * m00 + a1 * m01;
        explained01 = a0 * m10 + a2 * m12;
        explained11 = b0 * m10 + b2 * m12;
        explained02 = a0 * m20 + a1 * m21 + a2 * m22;
        explained12 = b0 * m20 + b1 * m21 + b2 * m22;
        explained22 = c0 * m20 + c1 * m21 + c2 * m22;
    }

    /** Mᵀ V M and Mᵀ v: from information on the pseudo-measurement to information on the extent. */
    void pullBack(Information3 v, Information3 into) {
        // The rows of Mᵀ V are a, b and c.
        double a0 = m00 * v.w00 + m10 * v.w01 + m20 * v.w02;
        double a1 = m00 * v.w01 + m10 * v.w11 + m20 * v.w12;
        double a2 = m00 * v.w02 + m10 * v.w12 + m20 * v.w22;
        double b0 = m01 * v.w00 + m21 * v.w02;
        double b1 = m01 * v.w01 + m21 * v.w12;
        double b2 = m01 * v.w02 + m21 * v.w22;
        double c1 = m12 * v.w11 + m22 * v.w12;
        double c2 = m12 * v.w12 + m22 * v.w22;
        into.w00 = a0 * m00 + a1 * m10 + a2 * m20;
        into.w01 = a0 * m01 + a2 * m21;
        into.w11 = b0 * m01 + b2 * m21;
        into.w02 = a1 * m12 + a2 * m22;
        into.w12 = b1 * m12 + b2 * m22;
        into.w22 = c1 * m12 + c2 * m22;
        into.q0 = m00 * v.q0 + m10 * v.q1 + m20 * v.q2;
        into.q1 = m01 * v.q0 + m21 * v.q2;
        into.q2 = m12 * v.q1 + m22 * v.q2;
    }
}

package dev.ambit.filter.mem;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym3;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;

/** The mean and covariance of an extent, changed in place. Indices 0, 1 and 2 are α, l₁ and l₂. */
final class ExtentMoments {
    double angle, l1, l2;
    double c00, c01, c11, c02, c12, c22;

    ExtentMoments(Gaussian extent) {
        angle = extent.mean().get(0);
        l1 = extent.mean().get(1);
        l2 = extent.mean().get(2);
        Symmetric c = extent.covariance();
        c00 = c.get(0, 0);
        c01 = c.get(1, 0);
        c11 = c.get(1, 1);
        c02 = c.get(2, 0);
        c12 = c.get(2, 1);
        c22 = c.get(2, 2);
    }

    Gaussian toGaussian() {
        return new Gaussian(Vector.of(angle, l1, l2), Symmetric.of(new Sym3(c00, c01, c11, c02, c12, c22)));
    }
}

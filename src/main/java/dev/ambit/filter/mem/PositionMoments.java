package dev.ambit.filter.mem;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;

/**
 * The mean and covariance of a position, changed in place. The per-detection path works on such scratch values and not
 * on the records of {@code math}, because the JIT does not reliably remove the allocation of so many records.
 */
final class PositionMoments {
    double x, y;
    double xx, xy, yy;

    PositionMoments(Gaussian kinematics) {
        x = kinematics.mean().get(0);
        y = kinematics.mean().get(1);
        Sym2 covariance = kinematics.covariance().block2();
        xx = covariance.xx();
        xy = covariance.xy();
        yy = covariance.yy();
    }
}

package dev.ambit.tracking.alignment;

import dev.ambit.math.Vec2;

/**
 * The distance along one direction between what two sensors saw of the same thing. It is zero, but for noise, once the
 * second is corrected:
 *
 * <pre>r = offset + normal · (shift + R(turn) arm) − speed (delay − delay₀) + lean β</pre>
 *
 * @param offset all that does not depend on the errors
 * @param arm from the second sensor to its point
 * @param speed of the thing along the normal
 * @param delay delay₀, the estimate by which the two sensors' looks were paired
 * @param speedVariance the doubt of that speed, which matters as the delay departs from delay₀
 * @param lean how much of the gap may come from the sensors seeing different sides; β is the share that does
 * @param noise the variance that is new in each scan
 * @param bias the variance that stays for as long as the view of the thing does
 */
public record Gap(
        Vec2 normal,
        double offset,
        Vec2 arm,
        double speed,
        double delay,
        double speedVariance,
        double lean,
        double noise,
        double bias) {}

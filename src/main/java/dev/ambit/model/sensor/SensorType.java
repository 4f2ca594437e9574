package dev.ambit.model.sensor;

import dev.ambit.math.Sym2;
import dev.ambit.model.Returns;

/** What makes a node's points. A node that has a type sends raw returns, which are cleaned before they are tracked. */
public enum SensorType {
    /** A scanner in three dimensions. */
    LIDAR(Returns.OUTLINE, 0.01),
    /** A scanner in one plane. */
    LASER(Returns.OUTLINE, 0.0025),
    RADAR(Returns.SURFACE, 0.06);

    private final Returns returns;
    private final double variance;

    SensorType(Returns returns, double variance) {
        this.returns = returns;
        this.variance = variance;
    }

    public Returns defaultReturns() {
        return returns;
    }

    /** In the plane, in m². */
    public Sym2 defaultNoise() {
        return Sym2.isotropic(variance);
    }
}

package dev.ambit.model;

import dev.ambit.math.Sym2;

/** The outline that two semi-axes and an orientation describe. */
public enum Shape {
    ELLIPSE,
    RECTANGLE;

    /** C^h for sources spread evenly over the area. */
    public Sym2 multiplicativeNoise() {
        return Sym2.isotropic(this == ELLIPSE ? 1.0 / 4 : 1.0 / 3);
    }
}

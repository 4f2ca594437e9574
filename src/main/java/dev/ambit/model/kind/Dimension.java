package dev.ambit.model.kind;

/** The whole length, width or height that nineteen of twenty objects of a kind have, in metres. */
public record Dimension(double least, double most) {
    /** Sizes are taken to vary by this share about one that is only called typical. */
    private static final double USUAL_SPREAD = 0.25;

    public static Dimension about(double typical) {
        return new Dimension(typical * (1 - USUAL_SPREAD), typical * (1 + USUAL_SPREAD));
    }

    public double mean() {
        return (least + most) / 2;
    }

    public double deviation() {
        return (most - least) / 4;
    }
}

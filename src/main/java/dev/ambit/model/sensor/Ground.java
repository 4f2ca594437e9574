package dev.ambit.model.sensor;

/** Where the ground is among a sensor's points. */
public sealed interface Ground {
    Ground AUTO = new Auto();
    Ground NONE = new None();

    /** It is found in each batch. */
    record Auto() implements Ground {}

    /** No point is from it. */
    record None() implements Ground {}

    /** It is a level floor at this z of the world. */
    record Flat(double z) implements Ground {}
}

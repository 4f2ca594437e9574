package dev.ambit.model.sensor;

/** Something that may be known of each detection besides its place in the plane. */
public enum Mark {
    /** Its speed over the ground, away from the sensor in the plane. It wraps as the node's {@link Doppler} says. */
    DOPPLER,
    /** Seconds after its scan's time. */
    DELAY,
    /** The world's z of the lowest and of the highest return in the column that it stands for. */
    BOTTOM,
    TOP,
    /** The world's z of the ground beneath it. */
    GROUND,
    /** From 0 to 1: the share of its returns that the sensor's earlier sweeps show to be from something that has moved. */
    MOVED,
    /** From 0 to 1: the share of its returns that are scattered in depth, as on leaves, and not on a surface. */
    ROUGH,
    /** How many returns it stands for. */
    RETURNS
}

package dev.ambit.model;

/** What a tracker may assume about the origin of its detections. */
public enum ObjectCount {
    /** Every detection belongs to the one object. */
    ONE,
    /** Objects come and go, and some detections are false. */
    MANY
}

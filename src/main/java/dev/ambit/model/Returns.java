package dev.ambit.model;

/** Where on an object a sensor's detections come from. */
public enum Returns {
    /** Anywhere on it. */
    SURFACE,
    /** Mostly the sides that face the sensor. */
    OUTLINE
}

package dev.ambit.evaluation;

/** What a study measures. */
public enum Figure {
    /** {@link Metrics#error}. */
    ERROR,
    /** |x̂ − x|² of the whole kinematic state, whose mean Theorem 1 bounds. */
    SQUARED_KINEMATIC_ERROR,
    NEES_KINEMATICS,
    NEES_POSITION,
    NEES_EXTENT,
    /** The mean distance from a node's kinematic mean to another's. */
    ACEE_KINEMATICS,
    ACEE_EXTENT,
    /** What one node broadcasts in one scan. Not known by node. */
    NUMBERS_SENT,
    /** The time that all nodes together take to predict and correct. Not known by node. */
    SECONDS_PER_SCAN
}

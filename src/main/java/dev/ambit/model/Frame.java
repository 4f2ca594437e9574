package dev.ambit.model;

/** The coordinates in which a sensor reports. */
public enum Frame {
    WORLD,
    /** x along the sensor's heading and y to its left. */
    SENSOR,
    /** Range, and bearing counter-clockwise from the sensor's heading. */
    POLAR,
    /** Longitude and latitude in degrees on WGS 84; noise is in m², east and north. */
    GEODETIC;

    /** Whether its points are given from the sensor's pose. */
    public boolean isOwn() {
        return this == SENSOR || this == POLAR;
    }
}

package dev.ambit.model.sensor;

/**
 * How a sensor's clock and pose are brought to agree with the others'.
 *
 * @param timeOffset seconds that are added to its stamps
 * @param align whether the tracker corrects its pose and clock, or only warns
 */
public record Calibration(double timeOffset, boolean align) {
    public static final Calibration NONE = new Calibration(0, false);
}

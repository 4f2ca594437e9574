package dev.ambit.model.sensor;

/**
 * How a sensor measures speeds along its rays.
 *
 * @param noise their variance, in m²/s²
 * @param limit they wrap at plus and minus this; infinite if they do not
 */
public record Doppler(double noise, Reference relativeTo, double limit) {
    public static final Doppler DEFAULT = new Doppler(0.04, Reference.SENSOR, Double.POSITIVE_INFINITY);

    /** What has a speed of zero. */
    public enum Reference {
        SENSOR,
        GROUND
    }

    /** The smallest difference of speeds that this sensor cannot tell from the one given. */
    public double wrapped(double difference) {
        return Math.abs(difference) <= limit ? difference : Math.IEEEremainder(difference, 2 * limit);
    }
}

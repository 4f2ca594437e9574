package dev.ambit.model.sensor;

/**
 * Whether one object's detections end where the object does, as one sensor sees them. Each number is the probability
 * that the view just past the outermost detection is cut off, by something nearer or by the edge of the sensor's field.
 * Near 0, the sensor saw past the object there.
 *
 * @param left past the detection that is furthest counter-clockwise from the sensor
 * @param right past the one that is furthest clockwise
 */
public record Occlusion(double left, double right) {}

package dev.ambit.tracking;

/**
 * How a track has fared.
 *
 * @param born the time of its first scan
 * @param points how many detections it took in the latest scan
 */
public record Life(double born, int points) {}

package dev.ambit.filter;

/**
 * The outcome of a scan.
 *
 * @param numbersSent what one node broadcast, on average: a symmetric matrix counts by its triangle, and entries that
 *     are always zero do not count
 */
public record Correction(Belief belief, double numbersSent) {}

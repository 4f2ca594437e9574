package dev.ambit.evaluation.scene;

import dev.ambit.model.Report;
import java.util.List;
import java.util.Map;

/**
 * One scan of a simulation, with what a tracker is not told.
 *
 * @param byObject the detections of each object that has any, without the clutter
 */
public record SimulatedScan(Report report, List<TrueObject> truth, Map<String, Report> byObject) {}

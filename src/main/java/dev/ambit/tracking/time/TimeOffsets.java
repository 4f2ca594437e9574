package dev.ambit.tracking.time;

import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Report;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Brings sensors' stamps onto the tracker's clock. */
public final class TimeOffsets {
    private final Map<String, BigDecimal> offsets = new HashMap<>();

    public TimeOffsets(List<Node> nodes) {
        for (Node node : nodes) {
            if (node.calibration().timeOffset() != 0) {
                offsets.put(node.id(), BigDecimal.valueOf(node.calibration().timeOffset()));
            }
        }
    }

    /** The sum is decimal, so that 0.3 with an offset of −0.2 joins another sensor's 0.1. */
    public double time(String node, double stamp) {
        BigDecimal offset = offsets.get(node);
        return offset == null || !Double.isFinite(stamp)
                ? stamp
                : BigDecimal.valueOf(stamp).add(offset).doubleValue();
    }

    /** That of a report's earliest batch. */
    public double earliest(Report report) {
        return split(report).get(0).time();
    }

    /** The batches of a report at their true times, from the earliest on. */
    public List<Report> split(Report report) {
        if (offsets.isEmpty() || report.batches().isEmpty()) {
            return List.of(report);
        }
        Map<Double, List<Batch>> byTime = new TreeMap<>();
        for (Batch batch : report.batches()) {
            byTime.computeIfAbsent(time(batch.node(), report.time()), time -> new ArrayList<>())
                    .add(batch);
        }
        return byTime.entrySet().stream()
                .map(part -> new Report(part.getKey(), part.getValue()))
                .toList();
    }
}

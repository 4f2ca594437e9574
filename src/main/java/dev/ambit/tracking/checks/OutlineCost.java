package dev.ambit.tracking.checks;

import dev.ambit.math.Vec2;
import dev.ambit.model.Surveillance;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.ToDoubleFunction;

/**
 * What it costs at worst to decide whether a point is in the area and under no mask. A point is tested against the
 * edges that a level line through it crosses, in each polygon whose bounding box it is in. So corners are cheap, and
 * what costs is an outline that winds to and fro, or many masks that overlap.
 *
 * @param corners of the area and all masks
 * @param edges an upper bound on those that any one point is tested against
 */
public record OutlineCost(long corners, long edges) {
    private record Span(double from, double to, long weight) {}

    public static long corners(Surveillance surveillance) {
        return surveillance.area().size()
                + surveillance.masks().stream().mapToLong(List::size).sum();
    }

    public static OutlineCost of(Surveillance surveillance) {
        List<Span> acrossX = new ArrayList<>();
        List<Span> acrossY = new ArrayList<>();
        for (List<Vec2> mask : surveillance.masks()) {
            long crossed = crossed(mask);
            acrossX.add(span(mask, Vec2::x, crossed));
            acrossY.add(span(mask, Vec2::y, crossed));
        }
        return new OutlineCost(
                corners(surveillance), crossed(surveillance.area()) + Math.min(deepest(acrossX), deepest(acrossY)));
    }

    private static long crossed(List<Vec2> corners) {
        List<Span> edges = new ArrayList<>(corners.size());
        for (int i = 0; i < corners.size(); i++) {
            double start = corners.get(i).y();
            double end = corners.get((i + 1) % corners.size()).y();
            edges.add(new Span(Math.min(start, end), Math.max(start, end), 1));
        }
        return deepest(edges);
    }

    private static Span span(List<Vec2> corners, ToDoubleFunction<Vec2> axis, long weight) {
        DoubleSummaryStatistics along = corners.stream().mapToDouble(axis).summaryStatistics();
        return new Span(along.getMin(), along.getMax(), weight);
    }

    /** The greatest weight of spans that have a value in common. */
    private static long deepest(List<Span> spans) {
        spans.sort(Comparator.comparingDouble(Span::from));
        var open = new PriorityQueue<Span>(Comparator.comparingDouble(Span::to));
        long depth = 0;
        long deepest = 0;
        for (Span span : spans) {
            while (!open.isEmpty() && open.element().to() < span.from()) {
                depth -= open.remove().weight();
            }
            open.add(span);
            depth += span.weight();
            deepest = Math.max(deepest, depth);
        }
        return deepest;
    }
}

package dev.ambit.tracking.association;

import dev.ambit.math.Logs;
import dev.ambit.math.Vector;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import dev.ambit.model.sensor.Occlusion;
import dev.ambit.model.sensor.Sight;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.summary.Hull;
import dev.ambit.tracking.association.summary.Tallies;
import dev.ambit.tracking.association.view.Vantage;
import dev.ambit.tracking.evidence.Stature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A group as its track's filter takes it in, and what else its detections say of the track. */
final class OwnDetections {
    /** The share of returns that free space marks as moved: on what moves, on what stands. */
    private static final double MARKED_IF_MOVING = 0.35;

    private static final double MARKED_IF_STANDING = 0.05;

    /** A thing of this many returns is thin: half the time its marks say nothing. */
    private static final double THIN = 5;

    /** Marks on one thing err together, so they count as no more than this many. */
    private static final double INDEPENDENT = 6;

    /** The bounds of what one scan's signs say for motion, and against it. */
    private static final double MOST_FOR = 3;

    private static final double MOST_AGAINST = -1;

    /** An end is never surely the object's, and is less so where only other tracks' boxes tell of shadows. */
    private static final double UNSURE_END = 0.2;

    /** The weight of the newest count in a sensor's rate. */
    private static final double LEARNING = 0.3;

    private final Group group;
    private final Map<Integer, List<Segment>> bySlot = new TreeMap<>();

    OwnDetections(Group group) {
        this.group = group;
        group.segments()
                .forEach(segment -> bySlot.computeIfAbsent(segment.vantage.slot, slot -> new ArrayList<>())
                        .add(segment));
    }

    Scan scan(double time) {
        List<Observation> observations = new ArrayList<>(bySlot.size());
        for (List<Segment> segments : bySlot.values()) {
            Vantage vantage = segments.get(0).vantage;
            int[] members = segments.stream()
                    .flatMapToInt(segment -> Arrays.stream(segment.members))
                    .sorted()
                    .toArray();
            Hull hull = segments.stream()
                    .map(segment -> segment.hull)
                    .reduce(Hull::with)
                    .orElseThrow();
            observations.add(vantage.observation
                    .withDetections(vantage.observation.detections().select(members))
                    .withOcclusion(occlusion(vantage, hull)));
        }
        return new Scan(time, observations);
    }

    private @Nullable Occlusion occlusion(Vantage vantage, Hull hull) {
        Tallies tallies = group.tallies;
        Occlusion ends = vantage.occlusion(hull, tallies.ground() + (tallies.top() + tallies.bottom()) / 2);
        if (ends == null || Math.max(ends.left(), ends.right()) < Sight.UNSURE) {
            return null;
        }
        return new Occlusion(Math.max(UNSURE_END, ends.left()), Math.max(UNSURE_END, ends.right()));
    }

    /** Whether its sensors can tell motion from rest by themselves. */
    boolean hasSigns() {
        return group.core.vantage.sight != null || !Double.isNaN(group.speaker().doppler);
    }

    /** The log ratio of its Doppler, or else of its marks of free space, under motion and under rest. */
    double sign(Catalogue catalogue) {
        Segment speaker = group.speaker();
        if (!Double.isNaN(speaker.doppler)) {
            double moving = Speeds.ifMoving(speaker, catalogue);
            return Logs.bounded(Math.log(moving / (Speeds.ifStill(speaker) + moving / 10)), MOST_AGAINST / 2, MOST_FOR);
        }
        Tallies tallies = group.tallies;
        double count = Math.min(tallies.probed(), INDEPENDENT);
        double marked = count == 0 ? 0 : count * tallies.moved() / tallies.probed();
        // Rays often miss a twig or a wire, and hit it the next time.
        double standing =
                MARKED_IF_STANDING + (MARKED_IF_MOVING - MARKED_IF_STANDING) * THIN / (tallies.returns() + THIN);
        return Logs.bounded(
                marked * Math.log(MARKED_IF_MOVING / standing)
                        + (count - marked) * Math.log((1 - MARKED_IF_MOVING) / (1 - standing)),
                MOST_AGAINST,
                MOST_FOR);
    }

    /** @param visible how much of the track each of the scan's sensors was thought to see */
    Vector rates(Vector before, List<Vantage> vantages, double[] visible, int nodes) {
        double[] rates = before.size() == nodes ? before.toArray() : new double[nodes];
        for (Vantage vantage : vantages) {
            int node = vantage.observation.node();
            double seen = visible.length == 0 ? 1 : visible[vantage.slot];
            double count = bySlot.getOrDefault(vantage.slot, List.of()).stream()
                    .mapToInt(segment -> segment.members.length)
                    .sum();
            rates[node] += (rates[node] == 0 ? 1 : LEARNING * (count == 0 ? seen : 1))
                    * (count / Math.max(seen, 0.5) - rates[node]);
        }
        return Vector.of(rates);
    }

    @Nullable
    Stature stature(@Nullable Stature known, Novelty novelty) {
        Stature view = view(novelty.look() == null ? 0 : novelty.look().beamGap());
        return view == null ? known : known == null ? view : known.seeing(view);
    }

    /** @param beamGap the height between the beams that reach it */
    private @Nullable Stature view(double beamGap) {
        Tallies tallies = group.tallies;
        if (tallies.hasHeights()) {
            // The highest of many returns is close to the top, however far apart the beams are.
            return new Stature(tallies.ground(), tallies.top() + beamGap / 4, beamGap * beamGap / 12);
        }
        var heights = new DoubleSummaryStatistics();
        for (Segment segment : group.segments()) {
            Marks marks = segment.vantage.marks;
            for (int k = 0; k < segment.members.length && marks.has(Mark.TOP); k++) {
                DoubleStream.of(marks.get(Mark.BOTTOM, segment.members[k]), marks.get(Mark.TOP, segment.members[k]))
                        .filter(Double::isFinite)
                        .forEach(heights);
            }
        }
        return heights.getCount() == 0
                ? null
                : new Stature(heights.getMin(), heights.getMax() - heights.getMin(), group.core.vantage.noise);
    }
}

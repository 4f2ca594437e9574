package dev.ambit.tracking.alignment.landmarks;

import dev.ambit.math.Vec2;
import dev.ambit.model.Detections;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Observation;
import dev.ambit.model.Points;
import dev.ambit.model.Returns;
import dev.ambit.model.StartHints;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kind;
import dev.ambit.model.sensor.Mark;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Turns one sensor's observation into its next {@link Landmarks}: blobs, joined to the nearest tracklet, and walls. */
public final class LandmarkFinder {
    private static final int MOST_TRACKLETS = 400;

    /** The geometric mean of the semi-axes of an object of which nothing is known, in metres. */
    private static final double USUAL_SIZE = 1.2;

    private static final double LEAST_REACH = 0.5;

    /** In units of reach, no object is longer than this, and none that stands is longer than half of it. */
    private static final double LONGEST = 15;

    /** A tracklet that has been missed for this long ends, in seconds. */
    private static final double PATIENCE = 0.35;

    /** A point whose Doppler over the ground is above this, in m/s, is not on a wall. */
    private static final double STILL = 1;

    private final boolean oneObject;
    private final double size;
    private final double maxSpeed;

    /** A blob that may continue a tracklet. */
    private record Step(double squaredDistance, int tracklet, int blob) {}

    /** Some points, the groups in them, and which of them have turned out to be on objects. */
    private record Layer(Detections detections, List<int[]> groups, BitSet onObjects) {}

    public LandmarkFinder(TrackerConfig config) {
        oneObject = config.objects() == ObjectCount.ONE;
        StartHints hints = config.kinds() == null
                ? config.start()
                : Collections.max(config.kinds().list(), Comparator.comparingDouble(Kind::share))
                        .hints();
        Vec2 axes = hints.semiAxes();
        size = axes == null ? 0 : Math.sqrt(axes.x() * axes.y());
        maxSpeed = hints.maxSpeed();
    }

    public Landmarks after(Landmarks before, Observation seen, double time) {
        Detections detections = seen.detections();
        if (detections.size() == 0 && !before.hasLooked()) {
            return before;
        }
        Vec2 position = seen.position();
        Vec2 pivot = position != null ? position : before.hasLooked() ? before.pivot() : detections.point(0);
        boolean outline = position != null && seen.returns() == Returns.OUTLINE;
        double noise = detections.size() == 0
                ? before.noise()
                : Math.sqrt(detections.noise(detections.size() / 2).trace() / 2);
        double typical = size > 0 ? size : Math.max(USUAL_SIZE, 4 * noise);
        // Points on an outline follow each other closely, while those on a surface fall anywhere.
        double reach = Math.max(LEAST_REACH, (outline ? 0.8 : 1.4) * typical + 2 * noise);

        List<Layer> layers = new ArrayList<>(List.of(layer(detections, reach)));
        if (!oneObject) {
            layers.add(layer(Backdrop.of(seen, reach, noise), reach));
        }
        List<Blob> blobs = new ArrayList<>();
        for (Layer layer : layers) {
            layer.groups.forEach(group -> blobs.add(Blob.of(time, layer.detections, group, pivot, outline, oneObject)));
        }

        List<Tracklet> shown = new ArrayList<>();
        List<Tracklet> others = new ArrayList<>();
        List<Tracklet> continued = continued(before.tracklets(), blobs, reach, time);
        for (int i = 0; i < continued.size(); i++) {
            Tracklet tracklet = continued.get(i);
            if (i < blobs.size() && isObject(tracklet, blobs, reach)) {
                shown.add(tracklet);
                markAsObject(layers, i);
            } else if (oneObject || tracklet.latest().diagonal() <= LONGEST * reach) {
                others.add(tracklet);
            }
        }
        List<Tracklet> all = new ArrayList<>(shown);
        all.addAll(others);
        List<Wall> walls = new ArrayList<>();
        for (Layer layer : oneObject ? List.<Layer>of() : layers) {
            walls.addAll(Wall.among(layer.detections, standing(layer.detections, layer.onObjects), pivot, reach));
        }
        return new Landmarks(
                time,
                pivot,
                position != null,
                outline,
                before.hasLooked()
                        ? before.travel() + pivot.minus(before.pivot()).length()
                        : 0,
                noise,
                reach,
                all.subList(0, Math.min(all.size(), MOST_TRACKLETS)),
                Math.min(shown.size(), MOST_TRACKLETS),
                walls);
    }

    private Layer layer(Detections detections, double reach) {
        return new Layer(detections, groups(detections, reach), new BitSet());
    }

    /** @param blob its place among the groups of all layers */
    private static void markAsObject(List<Layer> layers, int blob) {
        int first = layers.get(0).groups.size();
        Layer layer = layers.get(blob < first ? 0 : 1);
        Arrays.stream(layer.groups.get(blob < first ? blob : blob - first)).forEach(layer.onObjects::set);
    }

    /** Where there are too many, those with the most points. */
    private List<int[]> groups(Detections detections, double reach) {
        if (oneObject && detections.size() > 0) {
            return List.of(IntStream.range(0, detections.size()).toArray());
        }
        List<int[]> groups = PointGroups.of(detections.points(), reach);
        if (groups.size() > MOST_TRACKLETS) {
            groups.sort(Comparator.comparingInt(group -> -group.length));
        }
        return groups.subList(0, Math.min(groups.size(), MOST_TRACKLETS));
    }

    private boolean isObject(Tracklet tracklet, List<Blob> blobs, double reach) {
        if (oneObject) {
            return tracklet.hasCourse();
        }
        Blob blob = tracklet.latest();
        return tracklet.isSteady(reach)
                && blob.diagonal() <= (tracklet.moves(reach) ? LONGEST : LONGEST / 2) * reach
                && (blob.count() >= Tracklet.DENSE || standsAlone(blob, blobs, reach));
    }

    /** A few points among others like them are as likely the speckle of a hedge or a rail as an object. */
    private static boolean standsAlone(Blob blob, List<Blob> blobs, double reach) {
        int near = 0;
        for (Blob other : blobs) {
            boolean close = other.centre().minus(blob.centre()).length() < 3 * reach + other.diagonal() / 2;
            near += close && 2 * other.count() >= blob.count() ? 1 : 0;
        }
        return near <= 1;
    }

    /** A tracklet for each blob, in their order, and then those that were missed but go on. */
    private List<Tracklet> continued(List<Tracklet> before, List<Blob> blobs, double reach, double time) {
        int[] parents = new int[blobs.size()];
        Arrays.fill(parents, -1);
        var used = new BitSet();
        for (Step step : steps(before, blobs, reach)) {
            if (parents[step.blob] < 0 && !used.get(step.tracklet)) {
                parents[step.blob] = step.tracklet;
                used.set(step.tracklet);
            }
        }
        List<Tracklet> after = new ArrayList<>();
        for (int b = 0; b < parents.length; b++) {
            after.add(
                    parents[b] < 0
                            ? new Tracklet(List.of(blobs.get(b)))
                            : before.get(parents[b]).with(blobs.get(b)));
        }
        for (int t = used.nextClearBit(0); t < before.size(); t = used.nextClearBit(t + 1)) {
            if (before.get(t).hasCourse() && time - before.get(t).latest().time() < PATIENCE) {
                after.add(before.get(t));
            }
        }
        return after;
    }

    /** The shortest first. */
    private List<Step> steps(List<Tracklet> before, List<Blob> blobs, double reach) {
        List<Step> steps = new ArrayList<>();
        if (blobs.isEmpty()) {
            return steps;
        }
        Points centres = Points.generate(blobs.size(), b -> blobs.get(b).centre());
        double time = blobs.get(0).time();
        for (int t = 0; t < before.size(); t++) {
            Tracklet tracklet = before.get(t);
            Vec2 expected = tracklet.at(time);
            double speed = tracklet.blobs().size() == 1
                    ? maxSpeed
                    : tracklet.velocity().length() / 2;
            double gate =
                    1.5 * reach + speed * Math.abs(time - tracklet.latest().time());
            for (int b = 0; b < centres.size(); b++) {
                double x = centres.x(b) - expected.x();
                double y = centres.y(b) - expected.y();
                if (oneObject || x * x + y * y <= gate * gate) {
                    steps.add(new Step(x * x + y * y, t, b));
                }
            }
        }
        steps.sort(Comparator.comparingDouble(Step::squaredDistance));
        return steps;
    }

    private static int[] standing(Detections detections, BitSet onObjects) {
        return IntStream.range(0, detections.size())
                .filter(i -> !onObjects.get(i) && !(Math.abs(detections.marks().get(Mark.DOPPLER, i)) > STILL))
                .toArray();
    }
}

package dev.ambit.sensing;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.KeyIndex;
import dev.ambit.math.Vec3;
import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.Node;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.Cleaned;
import dev.ambit.model.sensor.Ground;
import dev.ambit.model.sensor.PointCounts;
import dev.ambit.model.sensor.Sensor;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.model.sensor.Sight;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One raw batch on its way to being foreground and sight: place the returns, take out the ground, the carrier and the
 * background, mark what has moved, and thin. It needs only the sensor's own memory, so sensors can be cleaned side by
 * side. Tracks have a say only afterwards, in what is {@linkplain #learn learnt}.
 */
public final class Cleaning {
    /** Columns are this many standard deviations of the noise wide, and a scanner's voxels are twice that. */
    private static final double GRAIN = 1.5;

    /** In metres: the finest grain, and how far a sensor's carrier reaches. */
    private static final double FINEST = 0.05;

    private static final double CARRIER = 3;

    /** A return up to this many metres above the ground is from something that stands on it. */
    private static final double STANDING = 2.2;

    /** A return is rough if it is this far out of line with those beside it, and at an edge if one is this far off. */
    private static final double KINK = 0.06;

    private static final double EDGE = 1;

    /** In standard deviations: a return with this much Doppler is never background. */
    private static final double MOVING = 2.5;

    private final Node node;
    private final SensorMemory memory;
    private final Sweep sweep;
    private final Voxels voxels;

    /** Above the ground: negative for a return from it, and NaN where it is not known. */
    private final float[] heights;

    private final @Nullable RangeImage image;
    private final @Nullable Background background;
    /** Of the sweep's origin from that of the background's voxels. */
    private final Vec3 offset;
    /** A radar's heights are too vague to tell voxels apart by. */
    private final boolean solid;

    /** The voxels that were hit: those of the background by their numbers, the others, and those round the carrier. */
    private final BitSet knownHit = new BitSet();

    private final KeyIndex hit = new KeyIndex(1024);
    private final KeyIndex nearby = new KeyIndex(16);
    private final Batch cleaned;
    private final PointCounts counts;

    /** The foreground's returns. */
    private final int[] members;

    private int foreground;
    private int ground;
    private int known;
    private double tilt;

    /** Cleans a batch that has passed its checks, and whose digest is given. */
    public Cleaning(double time, Batch batch, long digest, Node node, SensorMemory memory, TrackerConfig config) {
        this.node = node;
        this.memory = memory;
        SensorPose pose = SensorPose.of(time, batch, node);
        sweep = new Sweep(batch, node, pose, memory.pose(), config.origin());
        voxels = voxels(node);
        solid = isScanner(node) && sweep.hasZ;
        heights = new float[sweep.size];
        measureHeights();
        image = isScanner(node) && pose.position() != null ? new RangeImage(sweep, heights, STANDING) : null;
        background = backgroundHere();
        offset = background == null ? sweep.origin : sweep.origin.minus(background.origin());
        members = new int[sweep.size];
        dropGroundAndCarrier();
        if (background != null && stands(background)) {
            dropBackground(background.occupancy());
        }
        Sight sight = image == null ? null : Skyline.of(image, ground > 0);
        double tallest = config.kinds() == null
                ? Double.POSITIVE_INFINITY
                : config.kinds().tallest();
        Foreground left = isScanner(node)
                ? new Columns(sweep, heights, members, foreground, grain(node))
                        .thin(probe(), sight == null ? 0 : sight.beams().spacing(), tallest)
                : Foreground.unthinned(sweep, members, foreground);
        counts = new PointCounts(sweep.received, ground, known, foreground, tilt);
        cleaned = batch.asCleaned(left.points, new Cleaned(digest, left.marks, sight, counts));
    }

    private static boolean isScanner(Node node) {
        return node.sensor().type() == SensorType.LIDAR || node.sensor().type() == SensorType.LASER;
    }

    private static double grain(Node node) {
        double variance =
                node.frame() == Frame.POLAR ? node.noise().xx() : node.noise().largerEigenvalue();
        double grain = Math.max(FINEST, GRAIN * Math.sqrt(variance));
        // The default of a polar node's noise is a radar's.
        SensorType type = node.sensor().type();
        return type != null && isScanner(node)
                ? Math.min(grain, GRAIN * Math.sqrt(type.defaultNoise().xx()))
                : grain;
    }

    static Voxels voxels(Node node) {
        return new Voxels(isScanner(node) ? 2 * grain(node) : grain(node));
    }

    /** The batch as it is tracked and journalled. */
    public Batch cleaned() {
        return cleaned;
    }

    private void measureHeights() {
        Arrays.fill(heights, Float.NaN);
        if (sweep.hasZ && node.sensor().ground() instanceof Ground.Flat floor) {
            for (int i = 0; i < sweep.size; i++) {
                setHeight(i, sweep.origin.z() + sweep.z[i] - floor.z(), GroundSurface.THICKNESS);
            }
        } else if (sweep.hasZ
                && (node.sensor().ground() instanceof Ground.Auto
                        || node.sensor().type() == SensorType.LIDAR)) {
            var surface = new GroundSurface(sweep);
            boolean present = surface.isSeen() && node.sensor().ground() instanceof Ground.Auto;
            tilt = present ? surface.tilt() : 0;
            for (int i = 0; i < sweep.size; i++) {
                double above = sweep.z[i] - surface.at(sweep.x[i], sweep.y[i]);
                // Whoever took the ground out took the lowest of everything with it.
                setHeight(
                        i,
                        present ? above : Math.max(0, above + (surface.isSeen() ? 0 : GroundSurface.THICKNESS)),
                        present ? GroundSurface.THICKNESS : 0);
            }
        }
    }

    private void setHeight(int i, double height, double thickness) {
        heights[i] = height < thickness ? -1 : (float) height;
    }

    /** A sensor that has left its place starts afresh, so one that drives holds next to nothing. */
    private @Nullable Background backgroundHere() {
        Background before = memory.background();
        if (node.sensor().background() == Sensor.Background.NONE) {
            return null;
        }
        return before != null && before.anchor().isNear(sweep.pose) ? before : Background.at(sweep);
    }

    private boolean hasDriven() {
        Background before = memory.background();
        return before != null && !before.anchor().isNear(sweep.pose);
    }

    /** One that has driven must first stay for a round, since at a crawl it is near its last place in most batches. */
    private boolean stands(Background here) {
        return !hasDriven()
                && (memory.carrier().rounds() == 0 || here.occupancy().rounds() > 0);
    }

    private void dropGroundAndCarrier() {
        double cos = Math.cos(sweep.pose.heading());
        double sin = Math.sin(sweep.pose.heading());
        for (int i = 0; i < sweep.size; i++) {
            float x = sweep.x[i];
            float y = sweep.y[i];
            if (heights[i] < 0) {
                ground++;
                continue;
            }
            if (image != null && x * x + y * y < CARRIER * CARRIER) {
                long key = voxels.key(cos * x + sin * y, cos * y - sin * x, rise(i));
                nearby.add(key);
                if (memory.carrier().isMostlyHit(key)) {
                    continue;
                }
            }
            members[foreground++] = i;
        }
    }

    private void dropBackground(Occupancy learnt) {
        double still = MOVING * Math.sqrt(node.sensor().doppler().noise());
        long[] keys = new long[foreground];
        Arrays.setAll(keys, k -> keyOf(members[k]));
        int[] numbers = learnt.numbersOf(keys);
        foreground = 0;
        for (int k = 0; k < keys.length; k++) {
            int i = members[k];
            if (sweep.doppler.length > 0 && Math.abs(sweep.doppler[i]) > still) {
                members[foreground++] = i;
            } else if (numbers[k] != KeyIndex.ABSENT && Background.isKnown(learnt.hitsAt(numbers[k]))) {
                knownHit.set(numbers[k]);
                known++;
            } else {
                hit.add(keys[k]);
                members[foreground++] = i;
            }
        }
    }

    private double rise(int i) {
        return solid && !Float.isNaN(sweep.z[i]) ? sweep.z[i] : 0;
    }

    private long keyOf(int i) {
        return voxels.key(sweep.x[i] + offset.x(), sweep.y[i] + offset.y(), rise(i) + offset.z());
    }

    /** Whether a sensor that has stood for a while has never had a return there, so that the place was empty. */
    private boolean isNovel(int i) {
        return background != null
                && background.isSettled()
                && background.occupancy().hits(keyOf(i)) <= 1;
    }

    private Columns.Probe probe() {
        FreeSpace freeSpace = image == null ? null : FreeSpace.of(image, memory.images);
        return new Columns.Probe() {
            @Override
            public double moved(int i) {
                if (freeSpace == null) {
                    return Double.NaN;
                }
                FreeSpace.Finding finding = freeSpace.findingAt(sweep.x[i], sweep.y[i], rise(i));
                return finding == FreeSpace.Finding.MOVED || (finding == FreeSpace.Finding.NO_RAYS && isNovel(i))
                        ? 1
                        : 0;
            }

            @Override
            public double rough(int i) {
                double kink = image == null || !sweep.hasZ
                        ? Double.NaN
                        : image.kink(image.rayTo(sweep.x[i], sweep.y[i], rise(i)), EDGE);
                return Double.isNaN(kink) ? kink : kink > KINK ? 1 : 0;
            }
        };
    }

    /** The sensor's memory after this batch. Nothing in the boxes of tracks is learnt, so a car at a red light stays. */
    public SensorMemory learn(BoxIndex cover) {
        Occupancy carrier = hasDriven()
                ? memory.carrier().after(List.of(new VoxelHits(new BitSet(), keys(nearby, key -> true))), key -> true)
                : memory.carrier();
        List<RangeImage> images = image == null ? List.of() : FreeSpace.keep(memory.images, image);
        return new SensorMemory(
                sweep.pose, counts, background == null ? null : learn(background, cover), carrier, images);
    }

    private Background learn(Background before, BoxIndex cover) {
        long[] uncovered = keys(hit, key -> {
            Vec3 place = before.origin().plus(voxels.centre(key));
            return cover.at(place.x(), place.y()) == BoxIndex.NONE;
        });
        return before.after(sweep.pose.time(), new VoxelHits(knownHit, uncovered), key -> {
            Vec3 at = before.origin().plus(voxels.centre(key)).minus(sweep.origin);
            return image != null
                    && image.verdict(
                                    image.rayTo(at.x(), at.y(), at.z()),
                                    voxels.side() + FreeSpace.margin(at.x(), at.y()))
                            == RangeImage.Verdict.THROUGH;
        });
    }

    private static long[] keys(KeyIndex index, LongPredicate wanted) {
        return IntStream.range(0, index.size())
                .mapToLong(index::key)
                .filter(wanted)
                .toArray();
    }
}

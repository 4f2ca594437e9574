package dev.ambit.sensing;

import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.sensor.Cleaned;
import dev.ambit.model.sensor.PointCounts;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What cleaning carries from one of a sensor's batches to the next. It does not change once it is made. */
public final class SensorMemory {
    public static final SensorMemory EMPTY = new SensorMemory(null, null, null, Occupancy.EMPTY);

    private static final int MOST_MAP_POINTS = 20_000;

    private final @Nullable SensorPose pose;
    private final @Nullable PointCounts counts;
    private final @Nullable Background background;
    private final Occupancy carrier;

    /** The recent sweeps. They are not stored, since a second's batches bring them back. */
    final List<RangeImage> images;

    /** From the parts that are stored. */
    public SensorMemory(
            @Nullable SensorPose pose,
            @Nullable PointCounts counts,
            @Nullable Background background,
            Occupancy carrier) {
        this(pose, counts, background, carrier, List.of());
    }

    SensorMemory(
            @Nullable SensorPose pose,
            @Nullable PointCounts counts,
            @Nullable Background background,
            Occupancy carrier,
            List<RangeImage> images) {
        this.pose = pose;
        this.counts = counts;
        this.background = background;
        this.carrier = carrier;
        this.images = images;
    }

    /** For the last batch. */
    public @Nullable SensorPose pose() {
        return pose;
    }

    /** Of the last batch. */
    public @Nullable PointCounts counts() {
        return counts;
    }

    public @Nullable Background background() {
        return background;
    }

    /** What lies close to a sensor that drives, in its own frame. */
    public Occupancy carrier() {
        return carrier;
    }

    /** After a batch that was cleaned before, as in the journal. The raw points are gone, so nothing is learnt. */
    public SensorMemory afterReplay(double time, Batch batch, Cleaned cleaned, Node node) {
        return new SensorMemory(SensorPose.of(time, batch, node), cleaned.counts(), background, carrier, images);
    }

    /** The learnt background as points in the world's plane. */
    public Points map(Node node) {
        return background == null ? Points.NONE : background.map(Cleaning.voxels(node), MOST_MAP_POINTS);
    }

    /** About how much memory it holds. */
    public long bytes() {
        return (background == null ? 0 : background.bytes())
                + carrier.bytes()
                + images.stream().mapToLong(RangeImage::bytes).sum();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SensorMemory memory
                && Objects.equals(pose, memory.pose)
                && Objects.equals(counts, memory.counts)
                && Objects.equals(background, memory.background)
                && carrier.equals(memory.carrier)
                && images.equals(memory.images);
    }

    @Override
    public int hashCode() {
        return Objects.hash(pose, counts, background, carrier, images);
    }
}

package dev.ambit.formats.cloud;

import dev.ambit.formats.io.ScratchFile;
import dev.ambit.formats.io.TimeSort;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The poses of several moving things over a whole recording. They are kept on disk, since they grow with it. */
public final class PoseHistory implements Closeable {
    private static final int SAMPLE_BYTES = Double.BYTES + RigidTransform.BYTES;

    private final TimeSort samples = new TimeSort();
    private final ScratchFile file = new ScratchFile();
    private final Map<Integer, Series> series = new HashMap<>();
    private long written;

    private record Sample(double time, RigidTransform pose) {}

    public PoseHistory() throws IOException {}

    /** In any order, but before the first {@link #series}. */
    public void add(int thing, double time, RigidTransform pose) throws IOException {
        ByteBuffer content = ByteBuffer.allocate(Integer.BYTES + RigidTransform.BYTES);
        pose.write(content.putInt(thing));
        samples.add(new TimeSort.Entry(time, content.array()));
    }

    /** The poses of a thing that has some. */
    public Series series(int thing) throws IOException {
        Series known = series.get(thing);
        if (known != null) {
            return known;
        }
        long start = written;
        TimeSort.Merge merge = samples.sorted();
        for (TimeSort.Entry entry = merge.next(); entry != null; entry = merge.next()) {
            if (ByteBuffer.wrap(entry.content).getInt() == thing) {
                file.out().writeDouble(entry.time);
                file.out().write(entry.content, Integer.BYTES, RigidTransform.BYTES);
                written++;
            }
        }
        var added = new Series(start, written - 1);
        series.put(thing, added);
        return added;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            samples.close();
        }
    }

    private Sample sample(long index) throws IOException {
        ByteBuffer bytes = file.read(index * SAMPLE_BYTES, SAMPLE_BYTES);
        return new Sample(bytes.getDouble(), RigidTransform.read(bytes));
    }

    /** One thing's poses, in the order of time. */
    public final class Series {
        private final long first;
        private final long last;

        private Series(long first, long last) {
            this.first = first;
            this.last = last;
        }

        /** The mean time from one pose to the next. */
        public double spacing() throws IOException {
            return first == last ? 0 : (sample(last).time() - sample(first).time()) / (double) (last - first);
        }

        /**
         * The pose at a time, or null where there is none.
         *
         * @param longestGap between two poses, across which to interpolate
         * @param reach how far in time a pose holds where it cannot be interpolated
         */
        public @Nullable RigidTransform at(double time, double longestGap, double reach) throws IOException {
            long low = first;
            long high = last;
            while (high - low > 1) {
                long middle = (low + high) >>> 1;
                if (sample(middle).time() <= time) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            Sample before = sample(low);
            Sample after = sample(high);
            double gap = after.time() - before.time();
            if (before.time() < time && time < after.time() && gap <= longestGap) {
                return before.pose().towards(after.pose(), (time - before.time()) / gap);
            }
            Sample nearer = Math.abs(time - before.time()) <= Math.abs(time - after.time()) ? before : after;
            return Math.abs(time - nearer.time()) <= reach ? nearer.pose() : null;
        }
    }
}

package dev.ambit.sensing;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells from a sensor's earlier sweeps whether a return is from something that has moved. The visible part of a wall
 * slides along with the sensor, but it never lies where the sensor saw through, and is never seen through itself.
 */
final class FreeSpace {
    /** Sweeps are kept this many seconds apart, and this many of them. */
    private static final double APART = 0.19;

    private static final int KEPT = 5;

    /** Older sweeps tell nothing, since poses drift. */
    private static final double STALE = 5;

    /** A ray must pass a place by this many metres, and by this share of its range, for noise and errors of pose. */
    private static final double MARGIN = 0.2;

    private static final double MARGIN_SHARE = 0.005;

    private final RangeImage now;
    private final RangeImage recent;
    private final RangeImage older;

    enum Finding {
        MOVED,
        STOOD,
        /** Too few came back from round the place, as with only sky or a deleted ground behind it. */
        NO_RAYS
    }

    private FreeSpace(RangeImage now, RangeImage recent, RangeImage older) {
        this.now = now;
        this.recent = recent;
        this.older = older;
    }

    /** Absent if no sweep of those kept, the oldest first, is a little earlier than this one. */
    static @Nullable FreeSpace of(RangeImage now, List<RangeImage> kept) {
        List<RangeImage> earlier = kept.stream()
                .filter(image -> image.time < now.time && now.time - image.time < STALE)
                .toList();
        if (earlier.isEmpty()) {
            return null;
        }
        RangeImage recent = earlier.get(0);
        for (RangeImage image : earlier) {
            recent = now.time - image.time >= APART ? image : recent;
        }
        return new FreeSpace(now, recent, earlier.get(0));
    }

    static List<RangeImage> keep(List<RangeImage> kept, RangeImage now) {
        if (!kept.isEmpty() && now.time - kept.get(kept.size() - 1).time < APART) {
            return kept;
        }
        return Stream.concat(kept.stream().skip(kept.size() < KEPT ? 0 : 1), Stream.of(now))
                .toList();
    }

    static double margin(double x, double y) {
        return MARGIN + MARGIN_SHARE * Math.sqrt(x * x + y * y);
    }

    /** For a return at this offset from the sensor. */
    Finding findingAt(double x, double y, double z) {
        double margin = margin(x, y);
        RangeImage.Verdict lately = verdict(recent, x, y, z, margin);
        if (lately == RangeImage.Verdict.THROUGH) {
            return Finding.MOVED;
        }
        RangeImage.Verdict before = verdict(older, x, y, z, margin);
        if (before == RangeImage.Verdict.THROUGH) {
            return Finding.MOVED;
        }
        if (before == RangeImage.Verdict.UNKNOWN) {
            return Finding.NO_RAYS;
        }
        return hasReceded(x, y, z, margin) ? Finding.MOVED : Finding.STOOD;
    }

    private RangeImage.Verdict verdict(RangeImage image, double x, double y, double z, double margin) {
        return image.verdict(
                x + now.origin.x() - image.origin.x(),
                y + now.origin.y() - image.origin.y(),
                z + now.origin.z() - image.origin.z(),
                margin);
    }

    /**
     * What drives away stays in its own shadow. It has then hidden this place from ever less far before it, at a steady
     * rate, and is gone from where it did. A wall behind a passer-by comes out all at once.
     */
    private boolean hasReceded(double x, double y, double z, double margin) {
        double before = vacatedDepth(older, x, y, z, margin);
        if (before == 0) {
            return false;
        }
        double expected = before * (now.time - recent.time) / (now.time - older.time);
        return Math.abs(depth(recent, x, y, z) - expected) < Math.min(expected, before - expected) / 2;
    }

    /** How far before a place an image's ray towards it ended. */
    private double depth(RangeImage image, double x, double y, double z) {
        double east = x + now.origin.x() - image.origin.x();
        double north = y + now.origin.y() - image.origin.y();
        double up = image.isFlat() ? 0 : z + now.origin.z() - image.origin.z();
        double range = image.rangeTowards(east, north, up);
        return range == 0 ? 0 : Math.sqrt(east * east + north * north + up * up) - range;
    }

    /** The same, or 0 unless the sensor now sees through where that ray ended. */
    private double vacatedDepth(RangeImage image, double x, double y, double z, double margin) {
        double depth = depth(image, x, y, z);
        if (depth < 2 * margin) {
            return 0;
        }
        double east = x + now.origin.x() - image.origin.x();
        double north = y + now.origin.y() - image.origin.y();
        double up = z + now.origin.z() - image.origin.z();
        double back = depth / Math.sqrt(east * east + north * north + up * up);
        return now.verdict(x - back * east, y - back * north, z - back * up, margin) == RangeImage.Verdict.THROUGH
                ? depth
                : 0;
    }
}

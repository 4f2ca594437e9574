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
        RangeImage.Ray lately = rayIn(recent, x, y, z);
        if (recent.verdict(lately, margin) == RangeImage.Verdict.THROUGH) {
            return Finding.MOVED;
        }
        RangeImage.Ray before = rayIn(older, x, y, z);
        RangeImage.Verdict verdict = older.verdict(before, margin);
        if (verdict != RangeImage.Verdict.BLOCKED) {
            return verdict == RangeImage.Verdict.THROUGH ? Finding.MOVED : Finding.NO_RAYS;
        }
        double depth = older.depth(before);
        boolean receded = depth >= 2 * margin && isSteady(depth, recent.depth(lately)) && isVacated(x, y, z, depth);
        return receded ? Finding.MOVED : Finding.STOOD;
    }

    private RangeImage.Ray rayIn(RangeImage image, double x, double y, double z) {
        return image.rayTo(
                x + now.origin.x() - image.origin.x(),
                y + now.origin.y() - image.origin.y(),
                z + now.origin.z() - image.origin.z());
    }

    /**
     * What drives away stays in its own shadow. It has then hidden a place from ever less far before it, at a steady
     * rate. A wall behind a passer-by comes out all at once.
     */
    private boolean isSteady(double olderDepth, double recentDepth) {
        double expected = olderDepth * (now.time - recent.time) / (now.time - older.time);
        return Math.abs(recentDepth - expected) < Math.min(expected, olderDepth - expected) / 2;
    }

    /** Whether the sensor now sees through where the older sweep's ray towards a place ended, so far before it. */
    private boolean isVacated(double x, double y, double z, double depth) {
        double east = x + now.origin.x() - older.origin.x();
        double north = y + now.origin.y() - older.origin.y();
        double up = z + now.origin.z() - older.origin.z();
        double back = depth / Math.sqrt(east * east + north * north + up * up);
        RangeImage.Ray ray = now.rayTo(x - back * east, y - back * north, z - back * up);
        return now.verdict(ray, margin(x, y)) == RangeImage.Verdict.THROUGH;
    }
}

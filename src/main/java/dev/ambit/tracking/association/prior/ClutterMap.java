package dev.ambit.tracking.association.prior;

import dev.ambit.math.Vector;
import java.util.Arrays;
import org.locationtech.jts.geom.Envelope;

/**
 * Where one sensor's clutter has lately been, and how it clumps: a fading sample of the groups that nothing else
 * explained. Places are in the sensor's own frame, since rain and spray go with the sensor.
 *
 * @param entries four numbers for each: x, y, its weight, and its sort
 * @param scans the fading count of the sensor's scans
 */
public record ClutterMap(Vector entries, double scans) {
    public static final ClutterMap EMPTY = new ClutterMap(Vector.EMPTY, 0);

    /** Clumps have 1, 2 to 3, 4 to 7, 8 to 15 or more detections, and either stand or move. */
    public static final int SIZES = 5;

    public static final int SORTS = 2 * SIZES;

    public static final int STRIDE = 4;

    private static final int MOST_ENTRIES = 160;

    /** What each scan leaves of the weight of those before it. */
    private static final double FADE = 0.95;

    private static final double NEGLIGIBLE = 0.02;

    /** After a scan with these entries. */
    public ClutterMap after(double[] fresh) {
        double[] all = Arrays.copyOf(entries.toArray(), entries.size() + fresh.length);
        System.arraycopy(fresh, 0, all, entries.size(), fresh.length);
        double total = 0;
        for (int at = 0; at < all.length; at += STRIDE) {
            all[at + 2] *= at < entries.size() ? FADE : 1;
            total += all[at + 2];
        }
        // Systematic resampling within each sort: the light entries pool their weight in every so many of them.
        double quantum = Math.max(NEGLIGIBLE, all.length > STRIDE * MOST_ENTRIES ? total / MOST_ENTRIES : 0);
        double[] pooled = new double[SORTS];
        int size = 0;
        for (int at = all.length - STRIDE; at >= 0; at -= STRIDE) {
            int sort = Math.floorMod((int) all[at + 3], pooled.length);
            pooled[sort] += all[at + 2];
            all[at + 2] = pooled[sort] >= quantum ? pooled[sort] : 0;
            pooled[sort] -= all[at + 2];
        }
        for (int at = 0; at < all.length; at += STRIDE) {
            if (all[at + 2] > 0) {
                System.arraycopy(all, at, all, size, STRIDE);
                size += STRIDE;
            }
        }
        return new ClutterMap(Vector.copyOf(all, 0, size), FADE * scans + 1);
    }

    /** How many groups a scan has for each square metre of the box round them all, which counts as at least the area given. */
    public double meanRate(double leastArea) {
        var field = new Envelope();
        double weight = 0;
        for (int at = 0; at < entries.size(); at += STRIDE) {
            field.expandToInclude(entries.get(at), entries.get(at + 1));
            weight += entries.get(at + 2);
        }
        return weight == 0 ? 0 : weight / (scans * Math.max(leastArea, field.getArea()));
    }
}

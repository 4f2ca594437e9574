package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.KeyIndex;
import dev.ambit.math.Logs;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.ClutterMap;
import dev.ambit.tracking.association.view.Vantage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Envelope;

/**
 * The rate at which each sensor of a scan gives clutter like a group, near that group. It is read from the sensor's
 * {@link ClutterMap} in the smallest ring round the place that holds a few entries of the same sort. The very middle counts
 * for at most a few times that, or a faint object would pass its own detections off as clutter. Scratch space of one scan,
 * which any thread may ask, but only one may teach.
 */
final class ClutterDensity {
    /** Each ring has twice the area of the last. */
    private static final int RINGS = 24;

    private static final double ENOUGH = 4;

    private static final double PEAK = 4;

    /** The weight that one object leaves before it is confirmed. It counts only as if spread over the ring WIDE. */
    private static final double ONE_OBJECT = 4;

    private static final int WIDE = 8;

    /** The mean number of detections in a clump of the second size. */
    private static final double PAIR = 2.3;

    /** Before any is seen, clutter is taken to be this many times as common as new objects, and a large clump rarer. */
    private static final double UNSEEN = 0.5;

    /** A map shows where clutter is dense after this many scans. Until then, loose detections say no more than this log ratio. */
    private static final double LEARNT = 3.5;

    private static final double WHILE_LEARNING = 2.5;

    private final Catalogue catalogue;
    private final List<Vantage> vantages;
    private final List<ClutterMap> maps;
    private final double core;

    /** Round the tentative tracks that had detections in the last scan. */
    private final BoxIndex lately;

    /** For each sensor: the shares of its segments by size, the box round them, the cells that have been asked about, and what it gave. */
    private final double[][] sizes;

    /** How many lone detections that stand each sensor has outside the tracks' boxes. */
    private final int[] strays;

    /** The cells that those lie in. */
    private final KeyIndex[] occupied;

    private final Envelope[] fields;
    private final List<Map<Vec2, double[]>> densities = new ArrayList<>();
    private final DoubleStream.Builder[] fresh;

    /** @param maps by node */
    ClutterDensity(
            List<Vantage> vantages,
            List<Segment> segments,
            List<ClutterMap> maps,
            List<Forecast> tracks,
            Catalogue catalogue) {
        this.catalogue = catalogue;
        this.vantages = vantages;
        this.maps = maps;
        core = catalogue.typical.length().mean() / 2
                + 4
                        * Math.sqrt(vantages.stream()
                                .mapToDouble(vantage -> vantage.noise)
                                .min()
                                .orElse(0));
        lately = new BoxIndex(2 * core);
        for (Forecast track : tracks) {
            if (!track.track.isPublished() && track.track.life().points() > 0) {
                lately.add(0, track.track.belief().fused().position(), 0, new Vec2(core, core), 0);
            }
        }
        sizes = new double[vantages.size()][ClutterMap.SIZES + 1];
        strays = new int[vantages.size()];
        occupied = new KeyIndex[vantages.size()];
        Arrays.setAll(occupied, slot -> new KeyIndex(16));
        fields = new Envelope[vantages.size()];
        Arrays.setAll(fields, slot -> new Envelope());

        fresh = new DoubleStream.Builder[vantages.size()];
        for (Vantage vantage : vantages) {

            if (vantage.position != null) {
                fields[vantage.slot].expandToInclude(vantage.position.x(), vantage.position.y());
            }
            fresh[vantage.slot] = DoubleStream.builder();
            densities.add(new ConcurrentHashMap<>());
        }
        for (Segment segment : segments) {
            sizes[segment.vantage.slot][sizeOf(segment.members.length)]++;
            sizes[segment.vantage.slot][ClutterMap.SIZES]++;
            if (segment.members.length == 1 && segment.gate == BoxIndex.NONE && !Speeds.isMoving(segment)) {
                Vec2 cell = segment.centre.minus(segments.get(0).centre).times(1 / core);
                strays[segment.vantage.slot]++;
                occupied[segment.vantage.slot].add(KeyIndex.cell(Math.round(cell.x()), Math.round(cell.y())));
            }
            fields[segment.vantage.slot].expandToInclude(segment.centre.x(), segment.centre.y());
        }
    }

    private static int sizeOf(int points) {
        return Math.min(ClutterMap.SIZES - 1, 31 - Integer.numberOfLeadingZeros(points));
    }

    private static int sortOf(Group group) {
        boolean moving = Speeds.isMoving(group.speaker()) || 2 * group.tallies.moved() > group.tallies.probed();
        return sizeOf(group.tallies.points()) + (moving ? ClutterMap.SIZES : 0);
    }

    private static Vec2 placeOf(Group group) {
        Vantage vantage = group.core.vantage;
        return vantage.position == null
                ? group.centre()
                : group.centre().minus(vantage.position).rotated(-vantage.observation.heading());
    }

    /** Per square metre, over the probability of a segment's size, which the other origins leave out too. */
    double of(Group group) {
        if (group.vantages.size() > 1) {
            return 0;
        }
        int slot = group.core.vantage.slot;
        ClutterMap map = maps.get(group.core.vantage.observation.node());
        int sort = sortOf(group);
        double[] local = map.entries().size() == 0 || !mayBeClutter(group)
                ? new double[ClutterMap.SORTS]
                : near(placeOf(group), slot, map);
        double lone = evenly(group.core.vantage);
        double learnt = Math.max(
                Math.max(local[sort], sort == 0 ? lone : 0),
                byChance(group, Math.max(local[0] + PAIR * local[1], lone)));
        double usual = Math.scalb(1.0, -1 - sort % ClutterMap.SIZES);
        double share = group.size > 1
                ? usual
                : (sizes[slot][sort % ClutterMap.SIZES] + ENOUGH * usual) / (sizes[slot][ClutterMap.SIZES] + ENOUGH);
        // The largest sort has no upper end, and clumps go on getting rarer within it.
        double rarity = Math.min(1, Math.scalb(2.0, ClutterMap.SIZES) / group.tallies.points());
        return learnt / share + UNSEEN * usual * rarity * catalogue.births / (1 + map.scans() / ENOUGH);
    }

    /** A map lags, and starts empty. So a scan's own lone detections count too, as if spread over all that it watches. */
    private double evenly(Vantage vantage) {
        if (vantage.sight != null) {
            return 0;
        }
        double area = fields[vantage.slot].getArea();
        double even = Math.max(0, strays[vantage.slot] - 2 * ONE_OBJECT) / watched(vantage);
        // New objects give lone detections too, but leave the cells between them empty, as even clutter would not.
        double empty = 1 - occupied[vantage.slot].size() * core * core / area;
        return empty > 0 ? Math.min(even, -Math.log(empty) / (core * core)) : even;
    }

    /** Where lone detections are dense, some touch by chance. */
    private static double byChance(Group group, double lone) {
        Vantage vantage = group.core.vantage;
        if (vantage.sight != null || group.tallies.points() == 1) {
            return 0;
        }
        // The next detection may touch either end of a chain.
        double touches = -Math.expm1(-2 * lone * Math.PI * vantage.touch * vantage.touch);
        return lone * Math.pow(touches, group.tallies.points() - 1);
    }

    private double[] near(Vec2 place, int slot, ClutterMap map) {
        Vec2 origin = new Vec2(map.entries().get(0), map.entries().get(1));
        double column = Math.rint((place.x() - origin.x()) * 2 / core);
        double row = Math.rint((place.y() - origin.y()) * 2 / core);
        return densities
                .get(slot)
                .computeIfAbsent(new Vec2(column, row), cell -> read(origin.plus(cell.times(core / 2)), map));
    }

    private double[] read(Vec2 place, ClutterMap map) {
        Vector entries = map.entries();
        double[] weights = new double[ClutterMap.SORTS * RINGS];
        int[] counts = new int[ClutterMap.SORTS * RINGS];
        double[] middle = new double[ClutterMap.SORTS];
        double[] totals = new double[ClutterMap.SORTS];
        var field = new Envelope();
        int outermost = 0;
        for (int at = 0; at < entries.size(); at += ClutterMap.STRIDE) {
            double east = entries.get(at) - place.x();
            double north = entries.get(at + 1) - place.y();
            int ring = Math.min(RINGS - 1, Math.getExponent((east * east + north * north) / (core * core)));
            totals[Math.floorMod((int) entries.get(at + 3), ClutterMap.SORTS)] += entries.get(at + 2);
            field.expandToInclude(east, north);
            if (ring < 0) {
                middle[Math.floorMod((int) entries.get(at + 3), ClutterMap.SORTS)] += entries.get(at + 2);
            } else {
                int bin = Math.floorMod((int) entries.get(at + 3), ClutterMap.SORTS) * RINGS + ring;
                weights[bin] += entries.get(at + 2);
                counts[bin]++;
                outermost = Math.max(outermost, ring);
            }
        }
        double[] density = new double[ClutterMap.SORTS];
        double unit = map.scans() * Math.PI * core * core;
        for (int sort = 0; sort < ClutterMap.SORTS; sort++) {
            double weight = 0;
            int ring = 0;
            for (int count = 0; ring <= outermost && (count < ENOUGH || weight < 2 * ONE_OBJECT); ring++) {
                count += counts[sort * RINGS + ring];
                weight += weights[sort * RINGS + ring];
            }
            density[sort] = Math.max(
                            (weight - ONE_OBJECT) / (Math.scalb(1.0, ring) - 1),
                            weight / Math.scalb(1.0, Math.max(ring, WIDE)))
                    / unit;
        }
        // At the edge of the field half of each ring is empty, so no place counts as clearer than the whole.
        double area = field.getArea() + Math.scalb(core * core, WIDE);
        for (int sort = 0; sort < ClutterMap.SORTS; sort++) {
            density[sort] = Math.max(density[sort], totals[sort] / (area * map.scans()));
        }
        double around = Arrays.stream(density).sum();
        for (int sort = 0; sort < ClutterMap.SORTS; sort++) {
            density[sort] = Logs.bounded((middle[sort] - ONE_OBJECT / 2) / unit, density[sort], PEAK * around);
        }
        return density;
    }

    /** The area of the box round a sensor and all that it saw in this scan. */
    double watched(Vantage vantage) {
        return fields[vantage.slot].getArea() + Math.scalb(core * core, WIDE / 2);
    }

    /** For about how many scans a sensor has been learnt from, up to the map's memory. */
    double experience(Vantage vantage) {
        return maps.get(vantage.observation.node()).scans();
    }

    /** The most log ratio that a group can have against clutter. Until a map has been learnt, loose detections may be rain. */
    double mostAgainst(Group group) {
        Vantage vantage = group.core.vantage;
        boolean loose = vantage.outline && vantage.sight == null && 2 * group.size > group.tallies.points();
        return loose && experience(vantage) < LEARNT ? WHILE_LEARNING : Double.POSITIVE_INFINITY;
    }

    /** Notes a group that is clutter with some probability. */
    void learn(Group group, double ifAlone) {
        double probability = ifAlone * byItself(group);
        if (group.size == 1 || group.size > Group.SMALL) {
            note(group, probability);
        } else if (probability > 0.01) {
            // Which is right shows only once the rates are known.
            note(group, probability / 2);
            group.segments().forEach(segment -> note(segment.alone(), probability / 2));
        }
    }

    /**
     * Clutter comes back to a place only by chance, so a group that does counts by that chance. Otherwise a row of faint
     * objects would pass each other off as clutter. A raw sensor's clutter does come back.
     */
    private double byItself(Group group) {
        Vec2 place = group.centre();
        return group.core.vantage.node.sensor().type() != null || lately.at(place.x(), place.y()) == BoxIndex.NONE
                ? 1
                : -Math.expm1(-4 * core * core * of(group.core.alone()));
    }

    /** What a scanner finds where it has not just seen through is structure. */
    private static boolean mayBeClutter(Group group) {
        return group.vantages.size() == 1 && (group.core.vantage.sight == null || sortOf(group) >= ClutterMap.SIZES);
    }

    private void note(Group group, double probability) {
        if (mayBeClutter(group)) {
            Vec2 place = placeOf(group);
            fresh[group.core.vantage.slot]
                    .add(place.x())
                    .add(place.y())
                    .add(probability)
                    .add(sortOf(group));
        }
    }

    /** The maps of all nodes, after this scan. */
    List<ClutterMap> learnt() {
        List<ClutterMap> next = new ArrayList<>(maps);
        for (Vantage vantage : vantages) {
            int node = vantage.observation.node();
            next.set(node, maps.get(node).after(fresh[vantage.slot].build().toArray()));
        }
        return next;
    }
}

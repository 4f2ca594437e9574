package dev.ambit.tracking.association.course;

import dev.ambit.math.Vec2;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/**
 * The direction in which the objects round a place lie. They park, queue and drive in rows, so one more is likely to lie
 * the same way. Half a turn leaves a box as it was, so directions are added as vectors of twice their angle. Scratch
 * space of one scan, which threads may share.
 */
public final class Grain {
    /** In typical lengths: a track this far off has half its say, and one further than the second has none. */
    private static final double NEAR = 1.5;

    private static final double FAR = 3;

    /** The weight of the doubt that there is any grain, beside that of a track which is just there and shows all. */
    private static final double DOUBT = 0.15;

    /** A track of this many detections has half its say. */
    private static final double SHOWN = 20;

    private final double length;
    private final Vec2 origin;
    private final HPRtree index = new HPRtree();
    private final Map<Cell, Vec2> known = new ConcurrentHashMap<>();

    /** A track whose longer axis lies in a known direction. */
    public record Witness(int track, Vec2 centre, double direction, int points) {}

    private record Cell(double column, double row, int except) {}

    /** @param length of a typical object */
    public Grain(List<Witness> witnesses, double length) {
        this.length = length;
        // So that a scene that is moved has the same cells.
        origin = witnesses.isEmpty() ? Vec2.ZERO : witnesses.get(0).centre;
        witnesses.forEach(witness -> index.insert(around(witness.centre, 0), witness));
        index.build();
    }

    private static Envelope around(Vec2 place, double reach) {
        return new Envelope(place.x() - reach, place.x() + reach, place.y() - reach, place.y() + reach);
    }

    /** The probability that an object has its length along a unit vector, and not across it. */
    public double lengthwise(Vec2 place, int except, Vec2 axis) {
        return (1 + at(place, except).dot(axis.rotated(axis.x(), axis.y()))) / 2;
    }

    /** At twice the angle of the grain, and from 0 to 1 long by how far the tracks agree. One of them has no say. */
    public Vec2 at(Vec2 place, int except) {
        if (index.size() == 0) {
            return Vec2.ZERO;
        }
        Vec2 offset = place.minus(origin).times(1 / length);
        return known.computeIfAbsent(new Cell(Math.rint(offset.x()), Math.rint(offset.y()), except), this::read);
    }

    private Vec2 read(Cell cell) {
        Vec2 place = origin.plus(new Vec2(cell.column, cell.row).times(length));
        Vec2 sum = Vec2.ZERO;
        double total = DOUBT;
        for (Object item : index.query(around(place, FAR * length))) {
            if (item instanceof Witness witness && witness.track != cell.except) {
                double distance = witness.centre.minus(place).length() / (NEAR * length);
                double weight = witness.points / (witness.points + SHOWN) / (1 + distance * distance);
                sum = sum.plus(new Vec2(weight, 0).rotated(2 * witness.direction));
                total += weight;
            }
        }
        return sum.times(1 / total);
    }
}

package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The props round one viewpoint, filed by bearing and nearest first, so that a ray is tried against only a few. */
final class PropIndex {
    private static final int SECTORS = 1024;

    private final List<List<Entry>> sectors = new ArrayList<>(SECTORS);
    private final Beam local = new Beam();

    /** A prop is no nearer than {@code distance}, and is met only by rays whose z is between the two bounds. */
    private record Entry(Prop prop, PlanBox room, double distance, double leastRise, double mostRise) {}

    /** @param duration how long the viewpoint and the props go on moving while rays are cast */
    PropIndex(List<Prop> props, Vec3 eye, Vec2 velocity, double duration, double range) {
        for (int i = 0; i < SECTORS; i++) {
            sectors.add(new ArrayList<>());
        }
        var place = new Vec2(eye.x(), eye.y());
        List<Entry> entries = new ArrayList<>();
        for (Prop prop : props) {
            double drift = prop.velocity().minus(velocity).length() * duration;
            PlanBox room = prop.footprint().grown(drift, drift);
            double near = room.distanceTo(place);
            if (near < range) {
                double far = room.centre().minus(place).length() + room.halfLength() + room.halfWidth();
                double low = prop.lowest() - eye.z();
                double high = prop.highest() - eye.z();
                entries.add(new Entry(
                        prop, room, near, rise(low, low < 0 ? near : far), rise(high, high < 0 ? far : near)));
            }
        }
        entries.sort(Comparator.comparingDouble(Entry::distance));
        entries.forEach(entry -> file(entry, place));
    }

    /** Stops a beam from the viewpoint at the nearest prop. */
    void intercept(Beam beam) {
        List<Entry> entries = sectors.get(sector(beam.dx, beam.dy));
        for (int i = 0; i < entries.size() && entries.get(i).distance < beam.range; i++) {
            Entry entry = entries.get(i);
            if (beam.dz >= entry.leastRise && beam.dz <= entry.mostRise) {
                entry.prop.intercept(beam, local);
            }
        }
    }

    /** Likewise for a beam that the road has mirrored, which keeps only its bearing. */
    void interceptMirrored(Beam beam) {
        for (Entry entry : sectors.get(sector(beam.dx, beam.dy))) {
            entry.prop.intercept(beam, local);
        }
    }

    private void file(Entry entry, Vec2 place) {
        PlanBox room = entry.room;
        int middle = sector(room.centre().x() - place.x(), room.centre().y() - place.y());
        int first = entry.distance > 0 ? 0 : -SECTORS / 2;
        int last = entry.distance > 0 ? 0 : SECTORS / 2 - 1;
        for (Vec2 corner : room.corners()) {
            Vec2 ray = corner.minus(place);
            int turn = Math.floorMod(sector(ray.x(), ray.y()) - middle + SECTORS / 2, SECTORS) - SECTORS / 2;
            first = Math.min(first, turn);
            last = Math.max(last, turn);
        }
        for (int turn = first; turn <= last; turn++) {
            sectors.get(Math.floorMod(middle + turn, SECTORS)).add(entry);
        }
    }

    /** By the distance round a diamond, which grows with the bearing and needs no arc tangent. */
    private static int sector(double x, double y) {
        double share = y / (Math.abs(x) + Math.abs(y));
        return (int) ((x < 0 ? 3 - share : 1 + share) * (SECTORS / 4.0)) % SECTORS;
    }

    private static double rise(double up, double out) {
        return up / Math.sqrt(up * up + out * out);
    }
}

package dev.ambit.tracking;

import dev.ambit.math.Normal;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Gives tracks their ids. Objects seldom vanish in plain view, and seldom appear in it. So a new track beside one that is
 * being missed is the same object, which a wrong velocity or size had lost, and it goes on under the old id.
 *
 * @param births new objects per square metre and scan
 */
public record Naming(double births) {
    /** The share of the difference between two velocities by which the lost track has drifted since the new one began. */
    private static final double DRIFT = 0.5;

    /** New objects would have had this many scans in which to appear. */
    private static final double SCANS = 3;

    /** The probability that one of two tracks has the wrong kind. */
    private static final double MISTAKEN = 0.1;

    /** The tracks, with an id for each that is due one. */
    public List<Track> published(List<Track> tracks, Predicate<Track> isDue, double time, LongSupplier ids) {
        List<Track> next = new ArrayList<>(tracks);
        var missed = new BitSet();
        var heirs = new BitSet();
        for (int k = 0; k < tracks.size(); k++) {
            missed.set(
                    k,
                    tracks.get(k).isPublished()
                            && tracks.get(k).evidence().presence().missed());
        }
        for (int k = 0; k < tracks.size(); k++) {
            Track track = tracks.get(k);
            if (isDue.test(track)) {
                int old = forerunner(track, tracks, missed, time);
                if (old < 0) {
                    next.set(k, track.withId(ids.getAsLong()));
                } else {
                    missed.clear(old);
                    heirs.set(k);
                    Life life = tracks.get(old).life().after(track.life().points(), track.evidence());
                    next.set(old, new Track(tracks.get(old).id(), track.belief(), life));
                }
            }
        }
        return IntStream.range(0, next.size())
                .filter(k -> !heirs.get(k))
                .mapToObj(next::get)
                .toList();
    }

    /** The missed track whose object this is likeliest to be, or −1 if a new object is likelier. */
    private int forerunner(Track heir, List<Track> tracks, BitSet missed, double time) {
        int best = -1;
        double most = SCANS * births;
        for (int old = missed.nextSetBit(0); old >= 0; old = missed.nextSetBit(old + 1)) {
            double density = density(tracks.get(old), heir, time);
            best = density > most ? old : best;
            most = Math.max(most, density);
        }
        return best;
    }

    /** The density of the new track's place and kind, if it is the old one's object. */
    private static double density(Track old, Track heir, double time) {
        Estimate lost = old.belief().fused();
        Estimate found = heir.belief().fused();
        Vec2 drift = found.velocity()
                .minus(lost.velocity())
                .times(DRIFT * (time - heir.life().born()));
        double variance = lost.kinematics().covariance().block2().trace() / 2
                + found.semiAxes().dot(found.semiAxes()) / 2
                + drift.dot(drift);
        Vec2 offset = found.position().minus(lost.position());
        return Normal.density(offset.x(), variance) * Normal.density(offset.y(), variance) * likeness(old, heir);
    }

    private static double likeness(Track old, Track heir) {
        Vector first = old.evidence().identity().probabilities();
        Vector second = heir.evidence().identity().probabilities();
        double same = IntStream.range(0, Math.min(first.size(), second.size()))
                .mapToDouble(k -> first.get(k) * second.get(k))
                .sum();
        return MISTAKEN + (1 - MISTAKEN) * same;
    }
}

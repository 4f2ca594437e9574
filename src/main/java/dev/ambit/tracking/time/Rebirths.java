package dev.ambit.tracking.time;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.ObjectCount;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Track;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A replay starts again every track that was first published within it. This gives such a track the id that clients
 * already know it by; otherwise a sensor that is always late would rename young tracks at every scan.
 */
public final class Rebirths {
    private Rebirths() {}

    /** Ids from {@code firstNewId} on were given during the replay. */
    public static Window renamed(Window replayed, Scene known, long firstNewId) {
        List<Track> reborn = replayed.scene().tracks().stream()
                .filter(track -> track.id() >= firstNewId)
                .toList();
        if (reborn.isEmpty()) {
            return replayed;
        }
        // An id that the replay still uses, even for a track that has since ended, is not free.
        Set<Long> taken = new HashSet<>();
        replayed.entries().forEach(entry -> entry.scene().tracks().forEach(track -> taken.add(track.id())));
        Map<Long, Estimate> lost = new TreeMap<>();
        known.tracks().stream()
                .filter(track -> track.isPublished() && !taken.contains(track.id()))
                .forEach(track -> lost.put(track.id(), track.belief().fused()));
        boolean oneObject = replayed.newest().setup().config().objects() == ObjectCount.ONE;
        Map<Long, Long> names = new HashMap<>();
        for (Track track : reborn) {
            Estimate estimate = track.belief().fused();
            lost.entrySet().stream()
                    .min(Comparator.comparingDouble(other -> separation(other.getValue(), estimate)))
                    .filter(nearest -> oneObject || separation(nearest.getValue(), estimate) <= 1)
                    .map(Map.Entry::getKey)
                    .ifPresent(id -> {
                        names.put(track.id(), id);
                        lost.remove(id);
                    });
        }
        return new Window(
                replayed.base(),
                replayed.entries().stream().map(entry -> renamed(entry, names)).toList());
    }

    /** At most 1 where the other's centre lies within the known track's ellipse. */
    private static double separation(Estimate known, Estimate other) {
        Vec2 offset = other.position().minus(known.position()).rotated(-known.orientation());
        return new Vec2(
                        offset.x() / known.semiAxes().x(),
                        offset.y() / known.semiAxes().y())
                .length();
    }

    private static Window.Entry renamed(Window.Entry entry, Map<Long, Long> names) {
        List<Track> tracks = entry.scene().tracks().stream()
                .map(track -> track.withId(names.getOrDefault(track.id(), track.id())))
                .toList();
        return entry.withScene(entry.scene().withTracks(tracks));
    }
}

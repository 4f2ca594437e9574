package dev.ambit.tracking.time;

import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.tracking.Life;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.TrackerState;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.evidence.Evidence;
import dev.ambit.tracking.evidence.Presence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Inputs that an earlier release took in give other tracks when this one replays them. Clients know those that were
 * published, so each of those passes its id to the replayed track in its place. Any other replayed track is tentative
 * again, and gets a new id when it is next seen.
 */
public final class Succession {
    /** What a tentative track's separation counts more, so that a fragment does not inherit before the whole. */
    private static final double HANDICAP = 0.25;

    /** Tells a track from scan to scan while it has no id. */
    private record Birth(double time, Vec2 place) {
        static Birth of(Track track) {
            return new Birth(track.life().born(), track.life().origin());
        }
    }

    private record Claim(Track heir, TrackEstimate known, double cost) {}

    private final double time;
    private final Map<Long, TrackEstimate> byId = new HashMap<>();
    private final Map<Birth, TrackEstimate> byBirth = new HashMap<>();

    private Succession(Scene replayed, Update published) {
        time = published.time();
        Set<Long> given = new HashSet<>();
        for (Claim claim : claims(replayed, published)) {
            Birth birth = Birth.of(claim.heir);
            if (!byBirth.containsKey(birth) && given.add(claim.known.id())) {
                byBirth.put(birth, claim.known);
                if (claim.heir.isPublished()) {
                    byId.put(claim.heir.id(), claim.known);
                }
            }
        }
    }

    /**
     * A replayed state that goes on from what was published.
     *
     * @param published the last update that the inputs gave when they first came
     * @param greatestId in any of their updates
     */
    public static TrackerState of(TrackerState replayed, Update published, long greatestId) {
        Window window = replayed.window();
        var succession = new Succession(window.scene(), published);
        return new TrackerState(
                replayed.setup(),
                replayed.version(),
                replayed.epoch(),
                Math.max(replayed.nextTrackId(), greatestId + 1),
                // In every scene, since a late batch starts from an earlier one.
                new Window(
                        succession.renamed(window.base()),
                        window.entries().stream()
                                .map(entry -> entry.withScene(succession.renamed(entry.scene())))
                                .toList()),
                replayed.open(),
                replayed.activity(),
                replayed.sensors(),
                replayed.lastAccepted(),
                replayed.noise(),
                replayed.journeys(),
                published.withDetections(
                        Objects.requireNonNull(replayed.latest()).detections()));
    }

    /** The best first. */
    private static List<Claim> claims(Scene replayed, Update published) {
        List<Claim> claims = new ArrayList<>();
        for (Track track : replayed.tracks()) {
            Estimate estimate = track.belief().fused();
            for (TrackEstimate known : published.tracks()) {
                double separation =
                        estimate.position().minus(known.estimate().position()).length()
                                / (reach(estimate) + reach(known.estimate()));
                if (separation <= 1) {
                    claims.add(new Claim(track, known, separation + (track.isPublished() ? 0 : HANDICAP)));
                }
            }
        }
        claims.sort(Comparator.comparingDouble(Claim::cost));
        return claims;
    }

    /** Its size, and the doubt in its place. */
    private static double reach(Estimate estimate) {
        return estimate.semiAxes().length()
                + Math.sqrt(estimate.kinematics().covariance().block2().trace());
    }

    private Scene renamed(Scene scene) {
        Set<Long> given = new HashSet<>();
        List<Track> tracks = new ArrayList<>();
        for (Track track : scene.tracks()) {
            TrackEstimate known = byId.getOrDefault(track.id(), byBirth.get(Birth.of(track)));
            tracks.add(known != null && given.add(known.id()) ? heir(track, known) : track.withId(Track.TENTATIVE));
        }
        return scene.withTracks(tracks);
    }

    /** One that was tentative becomes as sure as a published track is, or its first miss would end it. */
    private Track heir(Track track, TrackEstimate known) {
        Life life = track.life();
        Evidence evidence = life.evidence();
        if (evidence != null && !track.isPublished()) {
            Presence was = evidence.presence();
            evidence = evidence.withPresence(new Presence(Presence.CERTAIN, was.hits(), was.misses(), was.held()));
        }
        return new Track(
                known.id(), track.belief(), new Life(time - known.age(), life.origin(), life.points(), evidence));
    }
}

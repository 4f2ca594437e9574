package dev.ambit.tracking.association;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Logs;
import dev.ambit.math.Vec2;
import dev.ambit.model.Node;
import dev.ambit.model.Observation;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Naming;
import dev.ambit.tracking.Parallel;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.TrackManager;
import dev.ambit.tracking.association.course.Flow;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.ClutterMap;
import dev.ambit.tracking.association.prior.Region;
import dev.ambit.tracking.association.view.Vantage;
import dev.ambit.tracking.evidence.Presence;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Objects come and go, and some detections are false. Each scan is cut into segments, and the search finds who has
 * which. That is done once, on each track's fused estimate; the filter then corrects each track from its own detections
 * alone. A scene lists its tracks from the oldest on.
 */
public final class ManyObjects implements TrackManager {
    /** Who stays when there is no room for all. */
    private static final Comparator<Track> PRECEDENCE = Comparator.comparing(Track::isPublished)
            .thenComparingDouble(track -> track.evidence().existence())
            .reversed();

    /**
     * Groups with lower log odds than this are all but surely clutter. Some start tracks all the same, or faint objects
     * would be learnt as clutter for good.
     */
    private static final double FAINT = -3.5;

    private static final int MOST_FAINT = 16;

    /** Where a box holds fewer false detections than this in a scan, they are not worth looking for. */
    private static final double CLEAN = 0.02;

    private final Setup setup;
    private final TrackerConfig config;
    private final Region region;
    private final Catalogue catalogue;
    private final Lifecycle lifecycle;

    public ManyObjects(Setup setup) {
        this.setup = setup;
        config = setup.config();
        region = new Region(config.surveillance());
        catalogue = new Catalogue(config, setup.filter());
        lifecycle = new Lifecycle(config, catalogue, setup.network(), region);
    }

    @Override
    public Scene advance(Scene before, Scan whole, LongSupplier ids) {
        Scan scan = region.crop(whole);
        double dt = scan.time() - before.time();
        long work = (long) scan.detectionCount()
                * (config.algorithm().isDistributed() ? config.nodes().size() : 1);
        // A scanner's views need no help, and its scraps of ground and wall would line up with the flow.
        boolean scanned = scan.observations().stream().anyMatch(observation -> observation.sight() != null);
        var flow = new Flow(scanned ? List.of() : before.tracks(), catalogue);
        List<Forecast> forecasts = present(Parallel.map(
                before.tracks().size(),
                work,
                k -> lifecycle.predict(before.tracks().get(k), flow, before.time(), dt)));
        List<Vantage> vantages = vantages(scan, forecasts);

        List<ClutterMap> maps = before.clutter().size() == config.nodes().size()
                ? before.clutter()
                : Collections.nCopies(config.nodes().size(), ClutterMap.EMPTY);
        List<Segment> segments = segments(vantages, forecasts, maps);
        var explanation = new Explanation(
                segments, forecasts, new ClutterDensity(vantages, segments, maps, forecasts, catalogue), catalogue);
        var search = new Search(explanation);
        search.run();

        List<Supplier<Optional<Track>>> steps =
                followUp(explanation, search, new Regrouping(explanation, search), vantages, scan.time(), dt);
        int limit = config.surveillance().maxTracks();
        double turn = (double) vantages.size()
                / config.nodes().stream().filter(Node::isSensor).count();
        List<Group> newcomers = newcomers(explanation, search, turn);
        newcomers.stream().limit(limit).forEach(group -> {
            Novelty novelty = explanation.novelty(group);
            double lasting = explanation.lasting(group, turn);
            Group surest = explanation.surest(explanation.size(), group);
            steps.add(() -> lifecycle.born(surest, novelty, lasting, vantages, scan.time()));
        });
        List<Track> tracks =
                present(Parallel.map(steps.size(), work, k -> steps.get(k).get()));
        List<Track> kept = within(limit, tracks);
        int dropped = Math.max(0, newcomers.size() - limit) + tracks.size() - kept.size();
        List<Track> published = new Naming(catalogue.births).published(kept, lifecycle::isDue, scan.time(), ids);
        return new Scene(scan.time(), setup.nodeIds(), published, dropped).withClutter(explanation.clutter.learnt());
    }

    private static <T> List<T> present(List<Optional<T>> items) {
        return items.stream().flatMap(Optional::stream).toList();
    }

    private List<Vantage> vantages(Scan scan, List<Forecast> forecasts) {
        List<Vantage> vantages = new ArrayList<>();
        for (Observation observation : scan.observations()) {
            var deskewing = new Deskewing(observation, forecasts, catalogue);
            var vantage = deskewing.vantage(vantages.size(), config.nodes().get(observation.node()), region, catalogue);
            forecasts.stream()
                    .filter(track -> track.evidence.presence().isConfirmed()
                            && track.track.life().points() > 0)
                    .forEach(track -> vantage.castShadow(track.footprint));
            vantages.add(vantage);
        }
        forecasts.forEach(track -> track.lookAt(vantages, config.nodes().size()));
        return vantages;
    }

    private List<Segment> segments(List<Vantage> vantages, List<Forecast> forecasts, List<ClutterMap> maps) {
        var boxes = new BoxIndex(catalogue.typical.length().mean());
        double blur = Math.sqrt(
                vantages.stream().mapToDouble(vantage -> vantage.noise).min().orElse(0));
        for (int k = 0; k < forecasts.size(); k++) {
            forecasts.get(k).enter(k, boxes, blur, 0, 0);
        }
        List<Segment> segments = new ArrayList<>();
        double[] wholeUpTo = forecasts.stream().mapToDouble(Forecast::wholeUpTo).toArray();
        for (Vantage vantage : vantages) {
            double area = catalogue.typical.area();
            boolean clean = vantage.sight != null
                    || area * maps.get(vantage.observation.node()).meanRate(area) < CLEAN;
            Segmentation.cut(
                    vantage,
                    boxes,
                    clean ? wholeUpTo : new double[forecasts.size()],
                    catalogue.lowest,
                    catalogue.tallest,
                    segments);
        }
        return segments;
    }

    /** What is left to do for each track. The steps do not depend on each other. */
    private List<Supplier<Optional<Track>>> followUp(
            Explanation explanation,
            Search search,
            Regrouping regrouping,
            List<Vantage> vantages,
            double time,
            double dt) {
        var ghosts = new Ghosts(explanation.tracks, explanation.segments, catalogue);
        List<@Nullable Group> groups = new ArrayList<>();
        for (int k = 0; k < explanation.tracks.size(); k++) {
            Group given = explanation.groupOf(k);
            groups.add(given != null || regrouping.merged[k] ? given : search.ifItExists(k));
        }
        List<Optional<Lifecycle.Finding>> findings = explanation.forEachTrack(k ->
                Optional.ofNullable(groups.get(k)).map(group -> finding(k, group, explanation, regrouping, ghosts)));
        List<Supplier<Optional<Track>>> steps = new ArrayList<>();
        for (int k = 0; k < explanation.tracks.size(); k++) {
            Forecast track = explanation.tracks.get(k);
            if (findings.get(k).isPresent()) {
                Lifecycle.Finding finding = findings.get(k).get();
                // Judged by its own odds, a faint object would be learnt as clutter, and so keep those odds low.
                explanation.clutter.learn(
                        finding.group(),
                        Logs.probability(
                                -Math.max(0, track.evidence.presence().logOdds()) - Math.max(0, finding.gain())));
                steps.add(() -> lifecycle.seen(track, finding, vantages, time));
            } else if (!regrouping.merged[k]) {
                steps.add(() -> lifecycle.unseen(track, vantages, dt));
            }
        }
        return steps;
    }

    private static Lifecycle.Finding finding(
            int k, Group group, Explanation explanation, Regrouping regrouping, Ghosts ghosts) {
        return new Lifecycle.Finding(
                group,
                regrouping.reshaped[k] ? group : explanation.surest(k, group),
                explanation.novelty(group),
                Math.min(explanation.gain(k, group), explanation.clutter.mostAgainst(group)),
                explanation.groupOf(k) == null ? explanation.novelty(group).structure() : regrouping.structure[k],
                regrouping.wholeness[k],
                regrouping.reshaped[k],
                // Surface returns show their own direction.
                group.scattered < group.size ? explanation.grain.at(group.centre(), k) : Vec2.ZERO,
                ghosts.explain(group, explanation.tracks.get(k)));
    }

    /** The groups that start tracks, the likeliest first. */
    private List<Group> newcomers(Explanation explanation, Search search, double turn) {
        List<Group> newcomers = new ArrayList<>();
        int faint = 0;
        for (int owner = explanation.tracks.size(); owner < explanation.size(); owner++) {
            Group group = explanation.groupOf(owner);
            if (group != null) {
                Novelty novelty = explanation.novelty(group);
                double lasting = explanation.lasting(group, turn);
                if (!search.wasOffered(owner)) {
                    explanation.clutter.learn(group, Logs.probability(-Math.min(lasting, mostVouched(group))));
                }
                if (lasting > Presence.HOPELESS + 1
                        && (lasting > FAINT || faint++ < MOST_FAINT)
                        && lifecycle.isWorthATrack(group, novelty)) {
                    newcomers.add(group);
                }
            }
        }
        newcomers.sort(Comparator.comparingInt(group -> -group.tallies.points()));
        return newcomers;
    }

    /** The most log odds against clutter that one look gives. An outline's gaps are too rough to tell: only what touches counts. */
    private static double mostVouched(Group group) {
        return group.scattered == group.size ? 2 : 2 * Math.log(Math.max(1, group.core.members.length / 2.0));
    }

    private static List<Track> within(int limit, List<Track> tracks) {
        if (tracks.size() <= limit) {
            return tracks;
        }
        return IntStream.range(0, tracks.size())
                .boxed()
                .sorted(Comparator.comparing(tracks::get, PRECEDENCE))
                .limit(limit)
                .sorted()
                .map(tracks::get)
                .toList();
    }
}

package dev.ambit.evaluation.scene;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Report;
import dev.ambit.model.Surveillance;
import dev.ambit.model.TrackerConfig;
import dev.ambit.testing.Feed;
import dev.ambit.testing.Recording;
import dev.ambit.testing.VehicleTrial;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A scene of many objects with its truth, and a tracker for it. */
record SceneTrial(TrackerConfig config, List<Report> reports, List<TrueObject> truth, Scoring scoring) {
    private static final Scoring VEHICLES = new Scoring(null, null, Scoring.VEHICLES);

    static List<SimulatedScan> harbourScans(long seed) {
        List<SimulatedScan> scans = new ArrayList<>();
        new Harbour(seed, 20).forEachRemaining(scans::add);
        return scans;
    }

    static SceneTrial harbour(TrackerConfig config, List<SimulatedScan> scans) {
        return new SceneTrial(
                config,
                scans.stream().map(SimulatedScan::report).toList(),
                scans.stream().flatMap(scan -> scan.truth().stream()).toList(),
                Scoring.DEFAULT);
    }

    /** The mean error when each ship's own detections go to a tracker of its own, over the scans that scores count. */
    static double errorWithTrueAssociation(TrackerConfig config, List<SimulatedScan> scans) {
        Map<String, Feed> feeds = new HashMap<>();
        Map<String, List<TrueObject>> truths = new HashMap<>();
        for (SimulatedScan scan : scans) {
            for (TrueObject ship : scan.truth()) {
                if (ship.detected()) {
                    feeds.computeIfAbsent(
                                    ship.id(),
                                    id -> new Feed(config.toBuilder()
                                            .objects(ObjectCount.ONE)
                                            .build()))
                            .scan(scan.byObject().get(ship.id()));
                    truths.computeIfAbsent(ship.id(), id -> new ArrayList<>()).add(ship);
                }
            }
        }
        return feeds.keySet().stream()
                .mapToDouble(id -> Scorer.score(truths.get(id), feeds.get(id).updates(), Scoring.DEFAULT)
                        .gwd())
                .average()
                .orElseThrow();
    }

    /** The labelled points without their labels, and in each scan false ones spread over the box round its real points. */
    static SceneTrial inClutter(Algorithm algorithm, Recording recording, int falsePoints, long seed) {
        var random = new Random(seed);
        List<Recording.Row> rows = new ArrayList<>();
        recording.rows().stream()
                .collect(Collectors.groupingBy(Recording.Row::time, TreeMap::new, Collectors.toList()))
                .forEach((time, scan) -> {
                    scan.stream().filter(row -> !row.object().isEmpty()).forEach(rows::add);
                    var xs = scan.stream().mapToDouble(row -> row.point().x()).summaryStatistics();
                    var ys = scan.stream().mapToDouble(row -> row.point().y()).summaryStatistics();
                    for (int i = 0; i < falsePoints; i++) {
                        var point = new Vec2(within(xs, random), within(ys, random));
                        rows.add(new Recording.Row(
                                time, scan.get(0).node(), point, scan.get(0).sensor(), ""));
                    }
                });
        return new SceneTrial(
                config(algorithm, recording).build(), Recording.reports(rows), truth(recording), VEHICLES);
    }

    /** With walls and plants. */
    static SceneTrial whole(Algorithm algorithm, Recording recording, double minSpeed) {
        var usual = Surveillance.DEFAULT;
        var surveillance = new Surveillance(List.of(), List.of(), minSpeed, usual.maxTracks(), usual.maxCoast());
        return new SceneTrial(
                config(algorithm, recording).surveillance(surveillance).build(),
                Recording.reports(recording.rows()),
                truth(recording),
                Scoring.DEFAULT);
    }

    private static TrackerConfig.Builder config(Algorithm algorithm, Recording recording) {
        return VehicleTrial.config(algorithm, recording).toBuilder().objects(ObjectCount.MANY);
    }

    private static double within(DoubleSummaryStatistics range, Random random) {
        return range.getMin() + (range.getMax() - range.getMin()) * random.nextDouble();
    }

    private static List<TrueObject> truth(Recording recording) {
        Set<String> detected = recording.rows().stream()
                .map(row -> row.time() + " " + row.object())
                .collect(Collectors.toSet());
        return recording.truth().stream()
                .map(box -> new TrueObject(
                        box.time(),
                        box.object(),
                        box.centre(),
                        box.orientation(),
                        box.semiAxes(),
                        box.kind(),
                        detected.contains(box.time() + " " + box.object())))
                .toList();
    }

    List<Update> updates() {
        var feed = new Feed(config);
        reports.forEach(feed::scan);
        return feed.updates();
    }

    Scores scores() {
        return Scorer.score(truth, updates(), scoring);
    }

    /** With whichever of several DBSCAN radii gives it the lowest GOSPA on this very scene. */
    Scores baseline() {
        return DoubleStream.of(0.3, 0.45, 0.7, 1)
                .map(share -> share * config.start().semiAxes().x())
                .mapToObj(radius -> Scorer.score(truth, CentroidTracker.run(config, radius, reports), scoring))
                .min(Comparator.comparingDouble(scores -> scores.gospa().total()))
                .orElseThrow();
    }
}

package dev.ambit.evaluation.scene;

import dev.ambit.filter.Initiator;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hipparchus.clustering.Cluster;
import org.hipparchus.clustering.DBSCANClusterer;
import org.hipparchus.clustering.DoublePoint;

/**
 * The usual baseline: DBSCAN on all sensors' points, a Kalman filter on each cluster's centroid, and nearest-neighbour
 * assignment. A track is published at its third cluster and ends at its fifth miss in a row. Its extent is the
 * cluster's own scatter.
 */
final class CentroidTracker {
    private static final double GATE = 13.8;
    private static final int HITS_TO_PUBLISH = 3;
    private static final int MISSES_TO_END = 5;

    private final TrackerConfig config;
    private final DBSCANClusterer<DoublePoint> dbscan;
    private final Sym2 centroidNoise;
    private final List<Target> targets = new ArrayList<>();
    private long nextId = 1;
    private long sequence;
    private double time;

    private record Blob(int count, Vec2 mean, Sym2 scatter) {}

    private record Pairing(Target target, Blob blob, double distance) {}

    private static final class Target {
        Estimate estimate;
        long id;
        int hits = 1;
        int misses;
        int points;
    }

    private CentroidTracker(TrackerConfig config, double radius) {
        this.config = config;
        dbscan = new DBSCANClusterer<>(radius, 2); // Neighbours besides the point itself.
        centroidNoise = Sym2.isotropic(Math.pow(config.start().semiAxes().x() / 4, 2));
    }

    /** For reports in the world frame. */
    static List<Update> run(TrackerConfig config, double radius, List<Report> reports) {
        var tracker = new CentroidTracker(config, radius);
        return reports.stream().map(tracker::scan).toList();
    }

    private Update scan(Report report) {
        List<Blob> blobs = cluster(report);
        List<Pairing> pairings = new ArrayList<>();
        for (Target target : targets) {
            target.estimate = config.motion().predict(target.estimate, report.time() - time);
            target.points = 0;
            target.misses++;
            Sym2 information = position(target).plus(centroidNoise).inverse();
            for (Blob blob : blobs) {
                Vec2 innovation = blob.mean.minus(target.estimate.position());
                if (information.quadratic(innovation) < GATE) {
                    pairings.add(new Pairing(target, blob, innovation.length()));
                }
            }
        }
        time = report.time();
        pairings.sort(Comparator.comparingDouble(Pairing::distance));
        Set<Blob> used = new HashSet<>();
        for (Pairing pairing : pairings) {
            if (pairing.target.points == 0 && used.add(pairing.blob)) {
                correct(pairing.target, pairing.blob);
            }
        }
        targets.removeIf(target -> target.misses >= (target.id == 0 ? 2 : MISSES_TO_END));
        blobs.stream().filter(blob -> !used.contains(blob)).forEach(this::start);
        List<TrackEstimate> tracks = targets.stream()
                .filter(target -> target.id > 0)
                .map(target -> new TrackEstimate(target.id, target.estimate, 0, target.points, null, List.of()))
                .toList();
        return new Update(++sequence, time, false, tracks, List.of(), List.of(), null);
    }

    private List<Blob> cluster(Report report) {
        List<DoublePoint> points = new ArrayList<>();
        report.batches().forEach(batch -> {
            for (int i = 0; i < batch.detections().size(); i++) {
                points.add(new DoublePoint(new double[] {
                    batch.detections().x(i), batch.detections().y(i)
                }));
            }
        });
        return dbscan.cluster(points).stream().map(CentroidTracker::blob).toList();
    }

    private static Blob blob(Cluster<DoublePoint> cluster) {
        List<Vec2> points = cluster.getPoints().stream()
                .map(point -> new Vec2(point.getPoint()[0], point.getPoint()[1]))
                .toList();
        Vec2 mean = points.stream().reduce(Vec2.ZERO, Vec2::plus).times(1.0 / points.size());
        Sym2 squares = points.stream()
                .map(point -> point.minus(mean))
                .map(d -> new Sym2(d.x() * d.x(), d.x() * d.y(), d.y() * d.y()))
                .reduce(Sym2.isotropic(0), Sym2::plus);
        return new Blob(points.size(), mean, squares.times(1.0 / points.size()));
    }

    private static Sym2 position(Target target) {
        return target.estimate.kinematics().covariance().block2();
    }

    private void correct(Target target, Blob blob) {
        Sym2 weight = centroidNoise.inverse();
        Sym2 covariance = position(target).inverse().plus(weight).inverse();
        Vec2 before = target.estimate.position();
        Vec2 after = before.plus(covariance.times(weight.times(blob.mean.minus(before))));
        target.estimate = new Estimate(target.estimate.kinematics().withLeading(after, covariance), extent(blob));
        target.points = blob.count;
        target.misses = 0;
        if (++target.hits == HITS_TO_PUBLISH) {
            target.id = nextId++;
        }
    }

    private void start(Blob blob) {
        var target = new Target();
        target.estimate = new Estimate(Initiator.kinematics(blob.mean, centroidNoise, config), extent(blob));
        targets.add(target);
    }

    private Gaussian extent(Blob blob) {
        double angle = blob.scatter.principalAngle();
        Sym2 axes = blob.scatter
                .rotated(-angle)
                .times(1 / config.multiplicativeNoise().xx());
        return new Gaussian(
                Vector.of(angle, Math.sqrt(Math.max(0, axes.xx())), Math.sqrt(Math.max(0, axes.yy()))),
                Symmetric.diagonal(1, 1, 1));
    }
}

package dev.ambit.tracking.checks;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.tracking.Setup;
import java.util.BitSet;

/** What posted batches must satisfy, whatever the tracker's state. Pointers are those of a scan's JSON form. */
public final class ReportCheck {
    static final double LARGEST_TIME = 1e15;

    private final Setup setup;
    private final Violations violations = new Violations();
    private final BitSet seen = new BitSet();

    private ReportCheck(Setup setup) {
        this.setup = setup;
    }

    public static void check(Report report, Setup setup) {
        var check = new ReportCheck(setup);
        check.time(report.time());
        for (int i = 0; i < report.batches().size(); i++) {
            check.batch(report.batches().get(i), "/batches/" + i);
        }
        check.violations.refuseIfAny();
    }

    /** For a batch that is a body of its own. */
    public static void check(double time, Batch batch, Setup setup) {
        var check = new ReportCheck(setup);
        check.time(time);
        check.batch(batch, "");
        check.violations.refuseIfAny();
    }

    private void time(double time) {
        if (!(Math.abs(time) <= LARGEST_TIME)) {
            violations.add("/time", "must be a finite number of seconds within ±1e15, not " + time);
        }
    }

    private void batch(Batch batch, String at) {
        int index = setup.indexOf(batch.node());
        if (index < 0) {
            violations.add(
                    at + "/node",
                    "there is no node " + Ids.quoted(batch.node()) + "; the nodes are " + Ids.listed(setup.nodeIds()));
            return;
        }
        if (seen.get(index)) {
            violations.add(
                    at + "/node",
                    Ids.quoted(batch.node()) + " has two batches in this scan: put its detections in one");
        }
        seen.set(index);
        Node node = setup.config().nodes().get(index);
        if (!node.isSensor() && batch.size() > 0) {
            violations.add(
                    at + "/node",
                    Ids.quoted(batch.node())
                            + " is a communication node and makes no detections: give it the role sensor");
        }
        if (batch.position() != null) {
            violations.point(batch.position(), at + "/position");
        }
        if (batch.heading() != null) {
            violations.coordinate(batch.heading(), at + "/heading");
        }
        if (batch.noise() != null) {
            violations.detectionNoise(batch.noise(), node.frame(), at + "/noise");
        }
        if (!batch.attitude().equals(Attitude.NONE)) {
            SensorCheck.attitude(batch.attitude(), at, violations);
        }
        // In raw points, what is no number is no return.
        if (batch.cleaned() == null && SensorCheck.rows(batch, node, at, violations) && !batch.isRawFor(node)) {
            points(batch.flattened().detections(), node, at);
        }
    }

    private void points(Points points, Node node, String at) {
        for (int i = 0; i < points.size(); i++) {
            if (!fits(points.x(i), points.y(i), node.frame())) {
                explain(points.get(i), node.frame(), at + "/detections/" + i);
                return;
            }
        }
    }

    private static boolean fits(double first, double second, Frame frame) {
        return frame == Frame.GEODETIC
                ? Math.abs(first) <= 360 && Math.abs(second) <= 90
                : Violations.isCoordinate(first)
                        && Violations.isCoordinate(second)
                        && (frame != Frame.POLAR || first >= 0);
    }

    private void explain(Vec2 point, Frame frame, String at) {
        if (frame == Frame.GEODETIC) {
            violations.place(point, at);
        } else if (frame == Frame.POLAR && point.x() < 0) {
            violations.add(
                    at + "/0", "must be a range of at least 0, not " + point.x() + "; range comes before bearing");
        } else {
            violations.point(point, at);
        }
    }
}

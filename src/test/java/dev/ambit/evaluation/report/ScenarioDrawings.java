package dev.ambit.evaluation.report;

import dev.ambit.evaluation.Body;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Simulation;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Node;
import dev.ambit.model.Shape;
import dev.ambit.network.Topology;
import dev.ambit.testing.Feed;
import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The page's pictures of the scenarios themselves. */
final class ScenarioDrawings {
    private static final int HEIGHT = 400;
    private static final int OUTLINE_POINTS = 16;
    private static final int SCANS_BETWEEN_OUTLINES = 5;
    private static final int DETECTIONS_SHOWN = 30;

    private ScenarioDrawings() {}

    static Sheet sheet() {
        return new Sheet(2, HEIGHT, List.of(voyage(), still()));
    }

    private static Panel voyage() {
        var panel = new Panel("The network, and the path of S2 and S3", "x (m)", "y (m)")
                .map(new Vec2(2900, -500), 7800, Sheet.WIDTH / 2, HEIGHT)
                .step(2000);
        List<Simulation.Moment> moments = new ArrayList<>();
        new Simulation(Case.S2_5.scenario(), Measurements.SEED, 0).forEachRemaining(moments::add);
        List<Node> nodes = Case.S2_5.scenario().config().nodes();
        Topology links = moments.get(0).network().topology();
        for (int node = 0; node < links.size(); node++) {
            for (int k = 0; k < links.degree(node); k++) {
                int other = links.neighbour(node, k);
                if (node < other) {
                    panel.add(
                            Pen.solid("link", new Color(0xCCCCCC)),
                            List.of(nodes.get(node).position(), nodes.get(other).position()));
                }
            }
        }
        Map<Boolean, List<Vec2>> sites = nodes.stream()
                .collect(Collectors.partitioningBy(
                        Node::isSensor, Collectors.mapping(Node::position, Collectors.toList())));
        panel.add(new Pen("sensor", Pen.SKY, Pen.Style.DOTS), sites.get(true));
        panel.add(new Pen("other node", Pen.GREY, Pen.Style.DOTS), sites.get(false));
        for (int scan = 0; scan < moments.size(); scan += SCANS_BETWEEN_OUTLINES) {
            panel.add(truth(), outline(moments.get(scan).truth().body()));
        }
        return panel;
    }

    private static Panel still() {
        var panel = new Panel("One run of S1", "x (m)", "y (m)")
                .map(Vec2.ZERO, 32, Sheet.WIDTH / 2, HEIGHT)
                .step(5);
        var simulation = new Simulation(Case.S1.scenario(), Measurements.SEED, 0);
        Simulation.Moment moment = simulation.next();
        panel.add(
                new Pen("detection", Pen.GREY, Pen.Style.SPECKS),
                moment.report().batches().stream()
                        .flatMap(batch -> IntStream.range(0, DETECTIONS_SHOWN).mapToObj(batch.detections()::get))
                        .toList());
        panel.add(truth(), outline(moment.truth().body()));
        for (Algorithm algorithm : List.of(Algorithm.CM, Algorithm.CI, Algorithm.CEOT)) {
            var feed = new Feed(simulation.config(algorithm));
            feed.scan(moment.report());
            panel.add(Pen.of(Method.of(algorithm)), outline(Body.of(Shape.RECTANGLE, feed.estimate())));
        }
        return panel;
    }

    private static Pen truth() {
        return Pen.solid("object", Pen.VERMILION);
    }

    private static List<Vec2> outline(Body body) {
        if (body.shape() == Shape.RECTANGLE) {
            return IntStream.rangeClosed(0, 4)
                    .mapToObj(i -> body.corners().get(i % 4))
                    .toList();
        }
        return IntStream.rangeClosed(0, OUTLINE_POINTS)
                .mapToObj(i -> new Vec2(1, 0).rotated(2 * Math.PI * i / OUTLINE_POINTS))
                .map(h -> new Vec2(
                        h.x() * body.semiAxes().x(), h.y() * body.semiAxes().y()))
                .map(point -> body.centre().plus(point.rotated(body.orientation())))
                .toList();
    }
}

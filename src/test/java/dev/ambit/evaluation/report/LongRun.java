package dev.ambit.evaluation.report;

import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Scenario;
import dev.ambit.model.Node;
import java.util.List;

/** A setting in which Theorem 1 is put to the test. */
record LongRun(String title, Method method, Scenario scenario) {
    private static final Scenario S2 = Case.S2_5.scenario();

    static final LongRun CEOT = new LongRun("ceot", Method.CEOT, S2);
    static final LongRun CM_6 = new LongRun("cm, L = 6", Method.CM, S2);
    static final LongRun CM_2 = new LongRun("cm, L = 2", Method.CM, S2.withIterations(2));
    static final LongRun CM_1 = new LongRun("cm, L = 1", Method.CM, S2.withIterations(1));
    static final LongRun CI_1 = new LongRun("ci, L = 1", Method.CI, S2.withIterations(1));
    static final LongRun CM_2_ONE_SENSOR =
            new LongRun("cm, L = 2, one sensor", Method.CM, withOneSensor(S2).withIterations(2));

    static final LongRun RELAY_1 = new LongRun("relay, L = 1", Method.RELAY, S2.withIterations(1));
    static final LongRun RELAY_LOSSY = new LongRun("relay, 30% loss", Method.RELAY, S2.withLinkLoss(0.3));

    static final List<LongRun> PLOTTED = List.of(CEOT, CM_6, CM_2, CI_1, CM_1, CM_2_ONE_SENSOR);

    private static Scenario withOneSensor(Scenario scenario) {
        List<Node> nodes = scenario.config().nodes();
        Node kept = nodes.stream().filter(Node::isSensor).findFirst().orElseThrow();
        return scenario.withConfig(scenario.config().toBuilder()
                .nodes(nodes.stream()
                        .map(node -> node.equals(kept)
                                ? node
                                : Node.communication(node.id()).withPose(node.position(), 0))
                        .toList())
                .build());
    }
}

package dev.ambit.evaluation;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Violation;
import dev.ambit.model.Returns;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Setup;
import java.util.ArrayList;
import java.util.List;

/** What a study must satisfy. Pointers are those of its JSON form. */
final class StudyCheck {
    private static final String CONFIG = "/scenario/config";
    private static final String PATH = "/scenario/path";
    private static final double FARTHEST = 1e9;
    private static final double FINEST = 1e-6;
    private static final int MOST_NAMED = 20;

    private final List<Violation> violations = new ArrayList<>();

    private StudyCheck() {}

    /** Refuses an invalid study; otherwise gives what reads its reports. */
    static Setup check(Study study) {
        Scenario scenario = study.scenario();
        var check = new StudyCheck();
        check.settings(study);
        check.sensors(scenario.config());
        check.object(scenario.semiAxes(), scenario.course());
        if (!check.violations.isEmpty()) {
            throw Refusal.invalid(check.violations);
        }
        try {
            return Setup.of(
                    scenario.config().toBuilder().algorithm(Algorithm.CEOT).build());
        } catch (Refusal refusal) {
            throw Refusal.invalid(refusal.violations().stream()
                    .map(violation -> new Violation(CONFIG + violation.pointer(), violation.detail()))
                    .toList());
        }
    }

    private void settings(Study study) {
        List<Method> methods = study.methods();
        require(!methods.isEmpty(), "/algorithms", "must name at least one algorithm");
        for (int i = 0; i < methods.size(); i++) {
            require(methods.indexOf(methods.get(i)) == i, "/algorithms/" + i, "is listed twice: name each once");
        }
        require(study.runs() >= 1, "/runs", "must be at least 1");
        double rate = study.scenario().counts().mean();
        require(rate > 0 && rate <= FARTHEST, "/rate", "must be above 0 and at most 1e9, not " + rate);
        double loss = study.scenario().linkLoss();
        require(loss >= 0 && loss <= 1, "/linkLoss", "must be a chance between 0 and 1 (0.3 for 30%), not " + loss);
        SensorErrors errors = study.scenario().sensorErrors();
        deviation(errors.position(), 1e6, "position", "1e6 m");
        deviation(errors.heading(), 1, "heading", "1 radian (0.0175 for 1°)");
        deviation(errors.clock(), 3600, "clock", "3600 s");
        List<String> sensors = study.scenario().config().nodes().stream()
                .filter(Node::isSensor)
                .map(Node::id)
                .toList();
        for (int i = 0; i < errors.exact().size(); i++) {
            require(
                    sensors.contains(errors.exact().get(i)),
                    "/sensorErrors/exact/" + i,
                    "must be the id of one of the scenario's sensors, such as "
                            + sensors.stream().findFirst().map(Ids::quoted).orElse("none"));
        }
    }

    private void deviation(double value, double most, String field, String limit) {
        require(
                value >= 0 && value <= most,
                "/sensorErrors/" + field,
                "must be a standard deviation between 0 and " + limit + ", not " + value);
    }

    private void sensors(TrackerConfig config) {
        require(config.objects() == ObjectCount.ONE, CONFIG + "/objects", "must be one: a study follows one object");
        for (int i = 0; i < config.nodes().size(); i++) {
            Node node = config.nodes().get(i);
            boolean looksFromSomewhere = node.fieldOfView() != null || node.returns() == Returns.OUTLINE;
            require(
                    node.position() != null || !node.isSensor() || !looksFromSomewhere,
                    CONFIG + "/nodes/" + i + "/position",
                    "is needed to simulate a field of view or outline returns: say where the sensor stands");
        }
    }

    private void object(Vec2 semiAxes, Course course) {
        size(semiAxes.x(), "/scenario/semiAxes/0");
        size(semiAxes.y(), "/scenario/semiAxes/1");
        size(course.interval(), PATH + "/interval");
        require(Math.abs(course.heading()) <= FARTHEST, PATH + "/heading", "must be a finite angle in radians");
        require(!course.legs().isEmpty(), PATH + "/legs", "must have at least one leg");
        double reach = course.start().length();
        for (int i = 0; i < course.legs().size(); i++) {
            Course.Leg leg = course.legs().get(i);
            String at = PATH + "/legs/" + i;
            require(leg.scans() >= 1, at + "/scans", "must be at least 1");
            require(leg.speed() >= 0, at + "/speed", "must not be negative: turn the heading instead");
            require(Math.abs(leg.turn()) <= Math.PI, at + "/turn", "must be within ±π; it is in radians, not degrees");
            reach += leg.scans() * leg.speed() * course.interval();
        }
        require(reach <= FARTHEST, PATH, "could lead more than 1e9 m from the origin: shorten it, or start nearer");
    }

    private void size(double value, String pointer) {
        require(value >= FINEST && value <= FARTHEST, pointer, "must be between 1e-6 and 1e9, not " + value);
    }

    private void require(boolean condition, String pointer, String detail) {
        if (!condition && violations.size() < MOST_NAMED) {
            violations.add(new Violation(pointer, detail));
        }
    }
}

package dev.ambit.api.studies;

import dev.ambit.evaluation.Course;
import dev.ambit.evaluation.DetectionCounts;
import dev.ambit.evaluation.Method;
import dev.ambit.evaluation.Scenario;
import dev.ambit.evaluation.Scenarios;
import dev.ambit.evaluation.SensorErrors;
import dev.ambit.evaluation.Study;
import dev.ambit.formats.json.ConfigReader;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.math.Vec2;
import dev.ambit.model.Ids;
import java.util.List;
import java.util.UUID;

/** Reads a request for a study and fills in its defaults. */
public final class StudyReader {
    private static final int DEFAULT_RUNS = 50;
    private static final long DEFAULT_SEED = 1;
    private static final List<Method> PAPER_FILTERS = List.of(Method.CEOT, Method.CI, Method.CM);

    private enum Named {
        S1,
        S2,
        S3
    }

    private enum FirstEstimate {
        DRAWN,
        GIVEN
    }

    private StudyReader() {}

    public static Study read(JsonValue value) {
        JsonValue study = value.object(
                "id",
                "scenario",
                "algorithms",
                "rate",
                "iterations",
                "linkLoss",
                "sensorErrors",
                "align",
                "runs",
                "seed");
        JsonValue given = study.get("scenario");
        Scenario scenario = given.isObject() ? own(given) : named(given);
        List<Method> usual =
                given.isObject() ? List.of(Method.of(scenario.config().algorithm())) : PAPER_FILTERS;
        return new Study(
                adjusted(scenario, study),
                study.get("algorithms").or(names -> names.list(name -> name.choice(Method.class)), usual),
                study.get("runs").or(JsonValue::integer, DEFAULT_RUNS),
                study.get("seed").or(JsonValue::longInteger, DEFAULT_SEED));
    }

    /** The name that the request gives its study, or a new one. */
    static String id(JsonValue study) {
        JsonValue given = study.get("id");
        String id = given.or(JsonValue::text, UUID.randomUUID().toString());
        // Clients resolve "." and ".." in a path, so neither could be asked for again.
        if (!Ids.isValid(id) || id.equals(".") || id.equals("..")) {
            throw given.expected(Ids.RULE + ", and more than dots");
        }
        return id;
    }

    private static Scenario adjusted(Scenario scenario, JsonValue study) {
        int iterations = study.get("iterations")
                .or(StudyReader::rounds, scenario.config().consensus().iterations());
        double rate = study.get("rate").or(JsonValue::number, Scenarios.DEFAULT_RATE);
        Scenario linked = scenario.withIterations(iterations)
                .withLinkLoss(study.get("linkLoss").or(JsonValue::number, 0.0))
                .withSensorErrors(study.get("sensorErrors").or(StudyReader::sensorErrors, SensorErrors.NONE));
        linked = study.get("align").isPresent()
                ? linked.withAlignment(study.get("align").flag())
                : linked;
        // S1 keeps its own count, so that one request serves all three scenarios.
        return scenario.counts() instanceof DetectionCounts.Exactly && rate > 0 ? linked : linked.withRate(rate);
    }

    private static SensorErrors sensorErrors(JsonValue value) {
        JsonValue errors = value.object("position", "heading", "clock", "exact");
        return new SensorErrors(
                errors.get("position").or(JsonValue::number, 0.0),
                errors.get("heading").or(JsonValue::number, 0.0),
                errors.get("clock").or(JsonValue::number, 0.0),
                errors.get("exact").or(ids -> ids.list(JsonValue::text), List.of()));
    }

    private static int rounds(JsonValue value) {
        if (value.integer() < 1) {
            throw value.expected("at least 1");
        }
        return value.integer();
    }

    private static Scenario named(JsonValue name) {
        if (!name.isPresent() || name.isList()) {
            throw name.expected("s1, s2, s3, or an object with config, semiAxes and path");
        }
        return switch (name.choice(Named.class)) {
            case S1 -> Scenarios.s1();
            case S2 -> Scenarios.s2();
            case S3 -> Scenarios.s3();
        };
    }

    private static Scenario own(JsonValue value) {
        JsonValue scenario = value.object("config", "semiAxes", "path", "firstEstimate");
        if (!scenario.get("config").isPresent()) {
            throw scenario.get("config").expected("a tracker's configuration");
        }
        return new Scenario(
                ConfigReader.read(scenario.get("config")),
                scenario.get("semiAxes").pair(),
                course(scenario.get("path")),
                new DetectionCounts.Poisson(Scenarios.DEFAULT_RATE),
                scenario.get("firstEstimate").or(kind -> kind.choice(FirstEstimate.class), FirstEstimate.DRAWN)
                        == FirstEstimate.DRAWN,
                0);
    }

    private static Course course(JsonValue value) {
        JsonValue path = value.object("start", "heading", "interval", "legs");
        return new Course(
                path.get("start").or(JsonValue::point, Vec2.ZERO),
                path.get("heading").or(JsonValue::number, 0.0),
                path.get("interval").or(JsonValue::number, 1.0),
                path.get("legs").list(StudyReader::leg));
    }

    private static Course.Leg leg(JsonValue value) {
        JsonValue leg = value.object("scans", "speed", "turn");
        return new Course.Leg(
                leg.get("scans").integer(),
                leg.get("speed").number(),
                leg.get("turn").or(JsonValue::number, 0.0));
    }
}

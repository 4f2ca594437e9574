package dev.ambit.formats.json;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Consensus;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Frame;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.Surveillance;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import java.util.List;

/** Reads a tracker's configuration and fills in its defaults. */
public final class ConfigReader {
    private static final String[] FIELDS = {
        "algorithm",
        "shape",
        "multiplicativeNoise",
        "objects",
        "nodes",
        "links",
        "linkRange",
        "consensus",
        "motion",
        "prior",
        "start",
        "minSemiAxis",
        "timing",
        "origin",
        "area",
        "masks",
        "minSpeed",
        "maxTracks",
        "maxCoast"
    };

    private ConfigReader() {}

    public static TrackerConfig read(JsonValue value) {
        JsonValue config = value.object(FIELDS);
        Algorithm algorithm = config.get("algorithm").choice(Algorithm.class);
        List<Node> nodes = config.get("nodes").list(ConfigReader::node);
        Motion motion = motion(config.get("motion"));
        return TrackerConfig.builder(algorithm, nodes)
                .shape(choice(config.get("shape"), Shape.ELLIPSE))
                .multiplicativeNoise(config.get("multiplicativeNoise").orNull(ConfigReader::noise))
                .objects(choice(config.get("objects"), ObjectCount.ONE))
                .links(links(config.get("links"), config.get("linkRange")))
                .consensus(consensus(config.get("consensus")))
                .motion(motion)
                .prior(config.get("prior").orNull(prior -> EstimateJson.read(prior, motion.model())))
                .start(start(config.get("start")))
                .minSemiAxis(number(config.get("minSemiAxis"), TrackerConfig.DEFAULT_MIN_SEMI_AXIS))
                .timing(timing(config.get("timing")))
                .origin(config.get("origin").orNull(ConfigReader::origin))
                .surveillance(surveillance(config))
                .build();
    }

    private static Node node(JsonValue value) {
        JsonValue node = value.object(
                "id", "role", "noise", "polarNoise", "position", "heading", "frame", "returns", "fieldOfView");
        Frame frame = choice(node.get("frame"), Frame.WORLD);
        return new Node(
                node.get("id").text(),
                choice(node.get("role"), Node.Role.SENSOR),
                nodeNoise(node.get("noise"), node.get("polarNoise"), frame),
                node.get("position").orNull(JsonValue::point),
                number(node.get("heading"), 0),
                frame,
                choice(node.get("returns"), Returns.SURFACE),
                node.get("fieldOfView").orNull(ConfigReader::fieldOfView));
    }

    private static Sym2 nodeNoise(JsonValue noise, JsonValue polarNoise, Frame frame) {
        Sym2 given =
                noise.or(ConfigReader::noise, frame == Frame.POLAR ? Node.DEFAULT_POLAR_NOISE : Node.DEFAULT_NOISE);
        if (!polarNoise.isPresent()) {
            return given;
        }
        if (frame != Frame.POLAR) {
            throw polarNoise.invalid("applies only to polar detections: set the node's frame to polar, or give noise");
        }
        JsonValue variances = polarNoise.object("range", "bearing");
        return Sym2.diagonal(
                number(variances.get("range"), Node.DEFAULT_POLAR_NOISE.xx()),
                number(variances.get("bearing"), Node.DEFAULT_POLAR_NOISE.yy()));
    }

    private static FieldOfView fieldOfView(JsonValue value) {
        JsonValue view = value.object("range", "width");
        return new FieldOfView(
                number(view.get("range"), Double.POSITIVE_INFINITY), number(view.get("width"), 2 * Math.PI));
    }

    private static Links links(JsonValue links, JsonValue linkRange) {
        refuseBoth(linkRange, links, "links");
        if (linkRange.isPresent()) {
            return new Links.InRange(linkRange.number());
        }
        return links.isPresent() ? new Links.Listed(links.list(ConfigReader::link)) : new Links.Complete();
    }

    private static Links.Pair link(JsonValue link) {
        List<String> ends = link.list(2, "a list of two node ids", JsonValue::text);
        return new Links.Pair(ends.get(0), ends.get(1));
    }

    private static Consensus consensus(JsonValue value) {
        JsonValue consensus = value.object("iterations", "weight");
        return new Consensus(
                consensus.get("iterations").or(JsonValue::integer, Consensus.DEFAULT.iterations()),
                choice(consensus.get("weight"), Consensus.DEFAULT.weight()));
    }

    private static Motion motion(JsonValue value) {
        JsonValue motion = value.object("model", "processNoise");
        MotionModel model = choice(motion.get("model"), Motion.DEFAULT.model());
        JsonValue noise =
                motion.get("processNoise").object("interval", "kinematics", "acceleration", "turnRate", "extent");
        refuseBoth(noise.get("acceleration"), noise.get("kinematics"), "kinematics");
        refuseBoth(noise.get("turnRate"), noise.get("kinematics"), "kinematics");
        ProcessNoise defaults = ProcessNoise.DEFAULT;
        return new Motion(
                model,
                new ProcessNoise(
                        number(noise.get("interval"), defaults.interval()),
                        noise.get("kinematics").orNull(kinematics -> kinematics.covariance(model.dimension())),
                        number(noise.get("acceleration"), defaults.acceleration()),
                        number(noise.get("turnRate"), defaults.turnRate()),
                        noise.get("extent").or(extent -> extent.covariance(3), defaults.extent())));
    }

    private static StartHints start(JsonValue value) {
        JsonValue start = value.object("semiAxes", "semiAxesVariance", "maxSpeed");
        return new StartHints(
                start.get("semiAxes").orNull(JsonValue::pair),
                start.get("semiAxesVariance").orNull(ConfigReader::variances),
                number(start.get("maxSpeed"), StartHints.DEFAULT.maxSpeed()));
    }

    private static Vec2 variances(JsonValue value) {
        Sym2 covariance = noise(value);
        if (covariance.xy() != 0) {
            throw value.invalid("takes no correlation: give one variance, or one for each semi-axis");
        }
        return new Vec2(covariance.xx(), covariance.yy());
    }

    private static Timing timing(JsonValue value) {
        JsonValue timing = value.object("maxWait", "lateWindow", "maxGap");
        return new Timing(
                number(timing.get("maxWait"), Timing.DEFAULT.maxWait()),
                number(timing.get("lateWindow"), Timing.DEFAULT.lateWindow()),
                number(timing.get("maxGap"), Timing.DEFAULT.maxGap()));
    }

    private static GeodeticOrigin origin(JsonValue value) {
        if (!value.isList()) {
            throw value.expected("[longitude, latitude] in degrees");
        }
        Vec2 place = value.point();
        return new GeodeticOrigin(place.x(), place.y());
    }

    private static Surveillance surveillance(JsonValue config) {
        Surveillance defaults = Surveillance.DEFAULT;
        return new Surveillance(
                config.get("area").or(ConfigReader::polygon, defaults.area()),
                config.get("masks").or(masks -> masks.list(ConfigReader::polygon), defaults.masks()),
                number(config.get("minSpeed"), defaults.minSpeed()),
                config.get("maxTracks").or(JsonValue::integer, defaults.maxTracks()),
                number(config.get("maxCoast"), defaults.maxCoast()));
    }

    private static List<Vec2> polygon(JsonValue corners) {
        return corners.list(JsonValue::point);
    }

    static Sym2 noise(JsonValue value) {
        return value.covariance(2).block2();
    }

    private static double number(JsonValue value, double fallback) {
        return value.or(JsonValue::number, fallback);
    }

    private static <E extends Enum<E>> E choice(JsonValue value, E fallback) {
        return value.or(given -> given.choice(fallback.getDeclaringClass()), fallback);
    }

    private static void refuseBoth(JsonValue value, JsonValue rival, String rivalName) {
        if (value.isPresent() && rival.isPresent()) {
            throw value.invalid("takes the place of " + rivalName + ": remove one of the two");
        }
    }
}

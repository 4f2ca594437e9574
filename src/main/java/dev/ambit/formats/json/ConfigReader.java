package dev.ambit.formats.json;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Consensus;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Shape;
import dev.ambit.model.StartHints;
import dev.ambit.model.Surveillance;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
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
        "kinds",
        "minSemiAxis",
        "timing",
        "origin",
        "area",
        "masks",
        "minSpeed",
        "maxTracks",
        "maxCoast",
        "zones",
        "lines"
    };

    private ConfigReader() {}

    public static TrackerConfig read(JsonValue value) {
        JsonValue config = value.object(FIELDS);
        Algorithm algorithm = config.get("algorithm").choice(Algorithm.class);
        List<Node> nodes = config.get("nodes").list(NodeJson::read);
        Kinds kinds = config.get("kinds").orNull(KindsJson::read);
        Motion motion = motion(config.get("motion"), kinds == null ? Motion.DEFAULT : kinds.motion());
        return TrackerConfig.builder(algorithm, nodes)
                .shape(config.get("shape").choiceOr(kinds == null ? Shape.ELLIPSE : kinds.shape()))
                .multiplicativeNoise(config.get("multiplicativeNoise").orNull(ConfigReader::noise))
                .objects(config.get("objects").choiceOr(ObjectCount.ONE))
                .links(links(config.get("links"), config.get("linkRange")))
                .consensus(consensus(config.get("consensus")))
                .motion(motion)
                .prior(config.get("prior").orNull(prior -> EstimateJson.read(prior, motion.model())))
                .start(start(config.get("start")))
                .minSemiAxis(config.get("minSemiAxis").numberOr(TrackerConfig.DEFAULT_MIN_SEMI_AXIS))
                .timing(timing(config.get("timing")))
                .origin(config.get("origin").orNull(ConfigReader::origin))
                .surveillance(surveillance(config))
                .kinds(kinds)
                .zones(config.get("zones").or(zones -> zones.list(EventJson::readZone), List.of()))
                .lines(config.get("lines").or(lines -> lines.list(EventJson::readLine), List.of()))
                .build();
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
                consensus.get("weight").choiceOr(Consensus.DEFAULT.weight()));
    }

    private static Motion motion(JsonValue value, Motion usual) {
        JsonValue motion = value.object("model", "processNoise");
        MotionModel model = motion.get("model").choiceOr(usual.model());
        JsonValue noise =
                motion.get("processNoise").object("interval", "kinematics", "acceleration", "turnRate", "extent");
        refuseBoth(noise.get("acceleration"), noise.get("kinematics"), "kinematics");
        refuseBoth(noise.get("turnRate"), noise.get("kinematics"), "kinematics");
        ProcessNoise defaults = usual.noise();
        return new Motion(
                model,
                new ProcessNoise(
                        noise.get("interval").numberOr(defaults.interval()),
                        noise.get("kinematics").orNull(kinematics -> kinematics.covariance(model.dimension())),
                        noise.get("acceleration").numberOr(defaults.acceleration()),
                        noise.get("turnRate").numberOr(defaults.turnRate()),
                        noise.get("extent").or(extent -> extent.covariance(3), defaults.extent())));
    }

    private static StartHints start(JsonValue value) {
        JsonValue start = value.object("semiAxes", "semiAxesVariance", "maxSpeed");
        return new StartHints(
                start.get("semiAxes").orNull(JsonValue::pair),
                start.get("semiAxesVariance").orNull(ConfigReader::variances),
                start.get("maxSpeed").numberOr(StartHints.DEFAULT.maxSpeed()));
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
                timing.get("maxWait").numberOr(Timing.DEFAULT.maxWait()),
                timing.get("lateWindow").numberOr(Timing.DEFAULT.lateWindow()),
                timing.get("maxGap").numberOr(Timing.DEFAULT.maxGap()));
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
                config.get("minSpeed").numberOr(defaults.minSpeed()),
                config.get("maxTracks").or(JsonValue::integer, defaults.maxTracks()),
                config.get("maxCoast").numberOr(defaults.maxCoast()));
    }

    private static List<Vec2> polygon(JsonValue corners) {
        return corners.list(JsonValue::point);
    }

    static Sym2 noise(JsonValue value) {
        return value.covariance(2).block2();
    }

    private static void refuseBoth(JsonValue value, JsonValue rival, String rivalName) {
        if (value.isPresent() && rival.isPresent()) {
            throw value.invalid("takes the place of " + rivalName + ": remove one of the two");
        }
    }
}

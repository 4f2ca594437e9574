package dev.ambit.formats.json;

import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Consensus;
import dev.ambit.model.Links;
import dev.ambit.model.Motion;
import dev.ambit.model.MotionModel;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.StartHints;
import dev.ambit.model.Surveillance;
import dev.ambit.model.Timing;
import dev.ambit.model.TrackerConfig;
import java.util.List;
import tools.jackson.core.JsonGenerator;

/**
 * Writes a configuration so that it reads back the same. Defaults are filled in, but what follows from other fields
 * (every pair as links, a shape's multiplicative noise) is left out, so that it still follows after an edit.
 */
public final class ConfigWriter {
    private final JsonGenerator out;

    private ConfigWriter(JsonGenerator out) {
        this.out = out;
    }

    public static void write(JsonGenerator out, TrackerConfig config) {
        new ConfigWriter(out).config(config);
    }

    private void config(TrackerConfig config) {
        out.writeStartObject();
        choice("algorithm", config.algorithm());
        choice("shape", config.shape());
        if (!config.multiplicativeNoise().equals(config.shape().multiplicativeNoise())) {
            Json.matrix(out, "multiplicativeNoise", Symmetric.of(config.multiplicativeNoise()));
        }
        choice("objects", config.objects());
        Json.list(out, "nodes", config.nodes(), node -> NodeJson.write(out, node));
        links(config.links());
        consensus(config.consensus());
        motion(config.motion());
        if (config.prior() != null) {
            EstimateJson.writeFields(out.writeObjectPropertyStart("prior"), config.prior());
            out.writeEndObject();
        }
        if (config.kinds() != null) {
            KindsJson.write(out, config.kinds());
        }
        if (config.kinds() == null || !config.start().equals(StartHints.DEFAULT)) {
            start(config.start());
        }
        out.writeNumberProperty("minSemiAxis", config.minSemiAxis());
        timing(config.timing());
        if (config.origin() != null) {
            Json.pair(
                    out.writeName("origin"),
                    config.origin().longitude(),
                    config.origin().latitude());
        }
        if (config.objects() == ObjectCount.MANY || !config.surveillance().equals(Surveillance.DEFAULT)) {
            surveillance(config.surveillance());
        }
        EventJson.writePlaces(out, config);
        out.writeEndObject();
    }

    private void links(Links links) {
        if (links instanceof Links.InRange inRange) {
            out.writeNumberProperty("linkRange", inRange.range());
        } else if (links instanceof Links.Listed listed) {
            Json.list(
                    out,
                    "links",
                    listed.pairs(),
                    pair -> out.writeArray(new String[] {pair.first(), pair.second()}, 0, 2));
        }
    }

    private void consensus(Consensus consensus) {
        out.writeObjectPropertyStart("consensus").writeNumberProperty("iterations", consensus.iterations());
        choice("weight", consensus.weight());
        out.writeEndObject();
    }

    private void motion(Motion motion) {
        ProcessNoise noise = motion.noise();
        out.writeObjectPropertyStart("motion");
        choice("model", motion.model());
        out.writeObjectPropertyStart("processNoise").writeNumberProperty("interval", noise.interval());
        if (noise.kinematics() != null) {
            Json.matrix(out, "kinematics", noise.kinematics());
        } else {
            out.writeNumberProperty("acceleration", noise.acceleration());
            if (motion.model() == MotionModel.COORDINATED_TURN || noise.turnRate() != ProcessNoise.DEFAULT.turnRate()) {
                out.writeNumberProperty("turnRate", noise.turnRate());
            }
        }
        Json.matrix(out, "extent", noise.extent());
        out.writeEndObject().writeEndObject();
    }

    private void start(StartHints start) {
        out.writeObjectPropertyStart("start");
        Json.pair(out, "semiAxes", start.semiAxes());
        Json.pair(out, "semiAxesVariance", start.semiAxesVariance());
        out.writeNumberProperty("maxSpeed", start.maxSpeed()).writeEndObject();
    }

    private void timing(Timing timing) {
        out.writeObjectPropertyStart("timing")
                .writeNumberProperty("maxWait", timing.maxWait())
                .writeNumberProperty("lateWindow", timing.lateWindow())
                .writeNumberProperty("maxGap", timing.maxGap())
                .writeEndObject();
    }

    private void surveillance(Surveillance surveillance) {
        if (!surveillance.area().isEmpty()) {
            out.writeName("area");
            polygon(surveillance.area());
        }
        Json.list(out, "masks", surveillance.masks(), this::polygon);
        out.writeNumberProperty("minSpeed", surveillance.minSpeed());
        out.writeNumberProperty("maxTracks", surveillance.maxTracks());
        out.writeNumberProperty("maxCoast", surveillance.maxCoast());
    }

    private void polygon(List<Vec2> corners) {
        out.writeStartArray();
        corners.forEach(corner -> Json.pair(out, corner.x(), corner.y()));
        out.writeEndArray();
    }

    private void choice(String name, Enum<?> constant) {
        out.writeStringProperty(name, Json.name(constant));
    }
}

package dev.ambit.storage.codec;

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
import dev.ambit.model.sensor.Calibration;
import dev.ambit.model.sensor.Sensor;
import java.util.List;

/** The binary form of a configuration. Defaults are written out, so that a release can change them. */
public final class ConfigCodec {
    private static final int COMPLETE = 0;
    private static final int LISTED = 1;
    private static final int IN_RANGE = 2;

    private ConfigCodec() {}

    public static void write(Encoder out, TrackerConfig config) {
        out.constant(config.algorithm()).constant(config.shape()).sym2(config.multiplicativeNoise());
        out.constant(config.objects()).list(config.nodes(), ConfigCodec::writeNode);
        writeLinks(out, config.links());
        out.whole(config.consensus().iterations()).constant(config.consensus().weight());
        writeMotion(out, config.motion());
        out.optional(config.prior(), EstimateCodec::write);
        StartHints start = config.start();
        out.optional(start.semiAxes(), Encoder::vec2).optional(start.semiAxesVariance(), Encoder::vec2);
        out.real(start.maxSpeed()).real(config.minSemiAxis());
        Timing timing = config.timing();
        out.real(timing.maxWait()).real(timing.lateWindow()).real(timing.maxGap());
        out.optional(config.origin(), ConfigCodec::writeOrigin);
        writeSurveillance(out, config.surveillance());
        out.optional(config.kinds(), KindCodec::write);
        out.list(config.zones(), EventCodec::writeZone).list(config.lines(), EventCodec::writeLine);
    }

    public static TrackerConfig read(Decoder in) {
        return new TrackerConfig(
                in.constant(Algorithm.class),
                in.constant(Shape.class),
                in.sym2(),
                in.constant(ObjectCount.class),
                in.list(ConfigCodec::readNode),
                readLinks(in),
                new Consensus(in.integer(), in.constant(Consensus.Weight.class)),
                readMotion(in),
                in.optional(EstimateCodec::read),
                new StartHints(in.optional(Decoder::vec2), in.optional(Decoder::vec2), in.real()),
                in.real(),
                new Timing(in.real(), in.real(), in.real()),
                in.optional(ConfigCodec::readOrigin),
                readSurveillance(in),
                in.optionalSince(2, KindCodec::read),
                in.since(2, from -> from.list(EventCodec::readZone), List.of()),
                in.since(2, from -> from.list(EventCodec::readLine), List.of()));
    }

    static void writeOrigin(Encoder out, GeodeticOrigin origin) {
        out.real(origin.longitude()).real(origin.latitude());
    }

    static GeodeticOrigin readOrigin(Decoder in) {
        return new GeodeticOrigin(in.real(), in.real());
    }

    private static void writeNode(Encoder out, Node node) {
        out.text(node.id()).constant(node.role()).sym2(node.noise());
        out.optional(node.position(), Encoder::vec2).real(node.heading());
        out.constant(node.frame()).constant(node.returns());
        out.optional(node.fieldOfView(), (to, view) -> to.real(view.range()).real(view.width()));
        out.value(node.sensor(), SensorCodec::write);
        out.real(node.calibration().timeOffset()).flag(node.calibration().align());
    }

    private static Node readNode(Decoder in) {
        return new Node(
                in.text(),
                in.constant(Node.Role.class),
                in.sym2(),
                in.optional(Decoder::vec2),
                in.real(),
                in.constant(Frame.class),
                in.constant(Returns.class),
                in.optional(from -> new FieldOfView(from.real(), from.real())),
                in.since(2, SensorCodec::read, Sensor.PLAIN),
                in.since(2, from -> new Calibration(from.real(), from.flag()), Calibration.NONE));
    }

    private static void writeLinks(Encoder out, Links links) {
        if (links instanceof Links.Listed listed) {
            out.whole(LISTED)
                    .list(listed.pairs(), (to, pair) -> to.text(pair.first()).text(pair.second()));
        } else if (links instanceof Links.InRange inRange) {
            out.whole(IN_RANGE).real(inRange.range());
        } else {
            out.whole(COMPLETE);
        }
    }

    private static Links readLinks(Decoder in) {
        return switch (in.integer()) {
            case COMPLETE -> new Links.Complete();
            case LISTED -> new Links.Listed(in.list(from -> new Links.Pair(from.text(), from.text())));
            case IN_RANGE -> new Links.InRange(in.real());
            default -> throw new IllegalArgumentException("an unknown kind of links");
        };
    }

    private static void writeMotion(Encoder out, Motion motion) {
        ProcessNoise noise = motion.noise();
        out.constant(motion.model()).real(noise.interval());
        out.optional(noise.kinematics(), EstimateCodec::writeSymmetric);
        out.real(noise.acceleration()).real(noise.turnRate()).value(noise.extent(), EstimateCodec::writeSymmetric);
    }

    private static Motion readMotion(Decoder in) {
        return new Motion(
                in.constant(MotionModel.class),
                new ProcessNoise(
                        in.real(),
                        in.optional(EstimateCodec::readSymmetric),
                        in.real(),
                        in.real(),
                        EstimateCodec.readSymmetric(in)));
    }

    private static void writeSurveillance(Encoder out, Surveillance surveillance) {
        out.list(surveillance.area(), Encoder::vec2);
        out.list(surveillance.masks(), (to, mask) -> to.list(mask, Encoder::vec2));
        out.real(surveillance.minSpeed()).whole(surveillance.maxTracks()).real(surveillance.maxCoast());
    }

    private static Surveillance readSurveillance(Decoder in) {
        return new Surveillance(
                in.list(Decoder::vec2), in.list(from -> from.list(Decoder::vec2)), in.real(), in.integer(), in.real());
    }
}

package dev.ambit.storage.codec;

import dev.ambit.model.kind.Assessment;
import dev.ambit.model.kind.Dimension;
import dev.ambit.model.kind.Height;
import dev.ambit.model.kind.Kind;
import dev.ambit.model.kind.Kinds;
import java.util.Map;

/** The binary form of a tracker's kinds, and of what it makes of a track. */
final class KindCodec {
    private KindCodec() {}

    static void write(Encoder out, Kinds kinds) {
        if (kinds instanceof Kinds.Preset preset) {
            out.flag(true).constant(preset);
        } else {
            out.flag(false).list(kinds.list(), KindCodec::writeKind);
        }
    }

    static Kinds read(Decoder in) {
        return in.flag() ? in.constant(Kinds.Preset.class) : new Kinds.Listed(in.list(KindCodec::readKind));
    }

    private static void writeKind(Encoder out, Kind kind) {
        out.text(kind.name())
                .value(kind.length(), KindCodec::writeDimension)
                .value(kind.width(), KindCodec::writeDimension);
        out.optional(kind.height(), KindCodec::writeDimension);
        out.real(kind.maxSpeed()).real(kind.acceleration()).real(kind.share());
    }

    private static Kind readKind(Decoder in) {
        return new Kind(
                in.text(),
                readDimension(in),
                readDimension(in),
                in.optional(KindCodec::readDimension),
                in.real(),
                in.real(),
                in.real());
    }

    private static void writeDimension(Encoder out, Dimension dimension) {
        out.real(dimension.least()).real(dimension.most());
    }

    private static Dimension readDimension(Decoder in) {
        return new Dimension(in.real(), in.real());
    }

    static void writeAssessment(Encoder out, Assessment assessment) {
        out.real(assessment.existence()).flag(assessment.missed());
        out.list(
                assessment.kinds().entrySet(),
                (to, kind) -> to.text(kind.getKey()).real(kind.getValue()));
        out.optional(assessment.height(), KindCodec::writeHeight);
    }

    static Assessment readAssessment(Decoder in) {
        return new Assessment(
                in.real(),
                in.flag(),
                in.map(from -> Map.entry(from.text(), from.real())),
                in.optional(KindCodec::readHeight));
    }

    static void writeHeight(Encoder out, Height height) {
        out.real(height.bottom()).real(height.top()).real(height.variance());
    }

    static Height readHeight(Decoder in) {
        return new Height(in.real(), in.real(), in.real());
    }
}

package dev.ambit.storage.codec;

import dev.ambit.filter.Belief;
import dev.ambit.tracking.Life;
import dev.ambit.tracking.association.Evidence;
import dev.ambit.tracking.association.Footprint;
import dev.ambit.tracking.association.Run;

/** The binary form of how a track has fared. */
final class LifeCodec {
    private LifeCodec() {}

    static void write(Encoder out, Life life) {
        out.real(life.born())
                .vec2(life.origin())
                .whole(life.points())
                .optional(life.evidence(), LifeCodec::writeEvidence);
    }

    /** Format 1 has no origin, so the track's present place stands in. */
    static Life read(Decoder in, Belief belief) {
        return new Life(
                in.real(),
                in.version() < 2 ? belief.at(0).position() : in.vec2(),
                in.integer(),
                in.optional(LifeCodec::readEvidence));
    }

    private static void writeEvidence(Encoder out, Evidence evidence) {
        out.real(evidence.score())
                .flag(evidence.confirmed())
                .whole(evidence.hits())
                .whole(evidence.misses())
                .real(evidence.lastSeen())
                .value(evidence.rates(), EstimateCodec::writeVector)
                .whole(evidence.doubled())
                .optional(evidence.run(), LifeCodec::writeRun)
                .optional(evidence.footprint(), LifeCodec::writeFootprint);
    }

    private static void writeRun(Encoder out, Run run) {
        out.whole(run.node())
                .real(run.since())
                .vec2(run.from())
                .whole(run.scans())
                .whole(run.unseen())
                .flag(run.convincing());
    }

    private static Run readRun(Decoder in) {
        return new Run(in.integer(), in.real(), in.vec2(), in.integer(), in.integer(), in.flag());
    }

    private static void writeFootprint(Encoder out, Footprint footprint) {
        out.real(footprint.time())
                .vec2(footprint.centre())
                .vec2(footprint.axis())
                .vec2(footprint.semiAxes());
    }

    private static Footprint readFootprint(Decoder in) {
        return new Footprint(in.real(), in.vec2(), in.vec2(), in.vec2());
    }

    private static Evidence readEvidence(Decoder in) {
        return new Evidence(
                in.real(),
                in.flag(),
                in.integer(),
                in.integer(),
                in.real(),
                EstimateCodec.readVector(in),
                in.integer(),
                in.optional(LifeCodec::readRun),
                in.optional(LifeCodec::readFootprint));
    }
}

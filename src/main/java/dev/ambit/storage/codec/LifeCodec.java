package dev.ambit.storage.codec;

import dev.ambit.filter.Belief;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.tracking.Life;
import dev.ambit.tracking.evidence.Evidence;
import dev.ambit.tracking.evidence.Identity;
import dev.ambit.tracking.evidence.Mobility;
import dev.ambit.tracking.evidence.Presence;
import dev.ambit.tracking.evidence.Stature;
import dev.ambit.tracking.evidence.Wholeness;
import java.util.List;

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
        if (in.version() == 1) {
            Vec2 place = belief.at(0).position();
            return new Life(in.real(), place, in.integer(), in.optional(from -> readScore(from, place)));
        }
        return new Life(in.real(), in.vec2(), in.integer(), in.optional(LifeCodec::readEvidence));
    }

    private static void writeEvidence(Encoder out, Evidence evidence) {
        Presence presence = evidence.presence();
        out.real(presence.logOdds())
                .whole(presence.hits())
                .whole(presence.misses())
                .real(presence.held());
        EstimateCodec.writeVector(out, evidence.rates());
        Identity identity = evidence.identity();
        out.real(identity.prior())
                .value(identity.looks(), EstimateCodec::writeVector)
                .real(identity.weight())
                .real(identity.speed());
        out.value(identity.probabilities(), EstimateCodec::writeVector)
                .real(identity.objectShare())
                .whole(identity.filter());
        Mobility mobility = evidence.mobility();
        out.real(mobility.signs())
                .vec2(mobility.from())
                .real(mobility.since())
                .whole(mobility.scans())
                .flag(mobility.moved());
        out.optional(
                evidence.stature(),
                (to, stature) -> to.real(stature.base()).real(stature.rise()).real(stature.variance()));
        Wholeness wholeness = evidence.wholeness();
        out.real(wholeness.part())
                .real(wholeness.apart())
                .real(wholeness.pair())
                .real(wholeness.misshapen());
    }

    private static Evidence readEvidence(Decoder in) {
        return new Evidence(
                new Presence(in.real(), in.integer(), in.integer(), in.real()),
                EstimateCodec.readVector(in),
                new Identity(
                        in.real(),
                        EstimateCodec.readVector(in),
                        in.real(),
                        in.real(),
                        EstimateCodec.readVector(in),
                        in.real(),
                        in.integer()),
                new Mobility(in.real(), in.vec2(), in.real(), in.integer(), in.flag()),
                in.optional(from -> new Stature(from.real(), from.real(), from.real())),
                new Wholeness(in.real(), in.real(), in.real(), in.real()));
    }

    /** Format 1 has a score, whose log odds run from 9 down to 0 as a confirmed track is missed. Its other notes have no heir. */
    private static Evidence readScore(Decoder in, Vec2 place) {
        double score = in.real();
        boolean confirmed = in.flag();
        int hits = in.integer();
        int misses = in.integer();
        double lastSeen = in.real();
        Vector rates = EstimateCodec.readVector(in);
        in.whole();
        in.optional(run -> List.of(run.whole(), run.real(), run.vec2(), run.whole(), run.whole(), run.flag()));
        in.optional(footprint -> List.of(footprint.real(), footprint.vec2(), footprint.vec2(), footprint.vec2()));
        double logOdds = confirmed ? Presence.CERTAIN - Math.min(misses, Presence.CERTAIN / 2) : Math.min(score, 0);
        return new Evidence(
                new Presence(logOdds, hits, misses, 0),
                rates,
                Identity.UNKNOWN,
                Mobility.starting(0, place, lastSeen),
                null,
                Wholeness.UNKNOWN);
    }
}

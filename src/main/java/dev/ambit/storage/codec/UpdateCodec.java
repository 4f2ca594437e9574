package dev.ambit.storage.codec;

import dev.ambit.filter.Disagreement;
import dev.ambit.filter.Edges;
import dev.ambit.model.Points;
import dev.ambit.tracking.TrackEstimate;
import dev.ambit.tracking.Update;
import java.util.ArrayList;
import java.util.List;

/** The binary form of an update. */
public final class UpdateCodec {
    private UpdateCodec() {}

    /** The update as history keeps it: without the nodes' own estimates and without detections. */
    public static Update abridged(Update update) {
        List<TrackEstimate> tracks = new ArrayList<>(update.tracks().size());
        for (TrackEstimate track : update.tracks()) {
            tracks.add(new TrackEstimate(
                    track.id(),
                    track.estimate(),
                    track.age(),
                    track.points(),
                    track.disagreement(),
                    List.of(),
                    track.assessment(),
                    track.edges()));
        }
        return new Update(
                update.sequence(),
                update.time(),
                update.revised(),
                tracks,
                update.ended(),
                List.of(),
                update.origin(),
                update.events());
    }

    public static void write(Encoder out, Update update) {
        out.whole(update.sequence()).real(update.time()).flag(update.revised());
        out.list(update.tracks(), UpdateCodec::writeTrack).list(update.ended(), Encoder::whole);
        out.list(update.detections(), UpdateCodec::writeSample);
        out.optional(update.origin(), ConfigCodec::writeOrigin).list(update.events(), EventCodec::write);
    }

    public static Update read(Decoder in) {
        return new Update(
                in.whole(),
                in.real(),
                in.flag(),
                in.list(UpdateCodec::readTrack),
                in.list(Decoder::whole),
                in.list(UpdateCodec::readSample),
                in.optional(ConfigCodec::readOrigin),
                in.since(2, from -> from.list(EventCodec::read), List.of()));
    }

    private static void writeSample(Encoder out, Update.Sample sample) {
        out.text(sample.node()).reals(sample.points().coordinates());
        out.optional(sample.position(), Encoder::vec2).real(sample.heading());
    }

    private static Update.Sample readSample(Decoder in) {
        return new Update.Sample(
                in.text(),
                Points.wrap(in.reals()),
                in.optionalSince(2, Decoder::vec2),
                in.since(2, Decoder::real, 0.0));
    }

    private static void writeTrack(Encoder out, TrackEstimate track) {
        out.whole(track.id()).value(track.estimate(), EstimateCodec::write);
        out.real(track.age()).whole(track.points());
        out.optional(
                track.disagreement(), (to, acee) -> to.real(acee.kinematics()).real(acee.extent()));
        out.list(track.nodes(), (to, node) -> to.text(node.node()).value(node.estimate(), EstimateCodec::write));
        out.optional(track.assessment(), KindCodec::writeAssessment);
        out.optional(track.edges(), (to, edges) -> to.bytes(edges.packed()));
    }

    private static TrackEstimate readTrack(Decoder in) {
        return new TrackEstimate(
                in.whole(),
                EstimateCodec.read(in),
                in.real(),
                in.integer(),
                in.optional(from -> new Disagreement(from.real(), from.real())),
                in.list(from -> new TrackEstimate.NodeEstimate(from.text(), EstimateCodec.read(from))),
                in.optionalSince(2, KindCodec::readAssessment),
                in.optionalSince(2, from -> Edges.unpacked(from.bytes())));
    }
}

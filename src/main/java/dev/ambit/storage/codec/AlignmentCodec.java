package dev.ambit.storage.codec;

import dev.ambit.model.Points;
import dev.ambit.tracking.alignment.Alignment;
import dev.ambit.tracking.alignment.Gap;
import dev.ambit.tracking.alignment.Match;
import dev.ambit.tracking.alignment.Misalignment;
import dev.ambit.tracking.alignment.NodeAlignment;
import dev.ambit.tracking.alignment.Overlap;
import dev.ambit.tracking.alignment.landmarks.Blob;
import dev.ambit.tracking.alignment.landmarks.Landmarks;
import dev.ambit.tracking.alignment.landmarks.Tracklet;
import dev.ambit.tracking.alignment.landmarks.Wall;

/** The binary form of what a tracker has learnt of its sensors' errors, and of what it reports of them. */
public final class AlignmentCodec {
    private AlignmentCodec() {}

    static void write(Encoder out, Alignment alignment) {
        out.list(alignment.mounts(), AlignmentCodec::writeMount)
                .whole(alignment.looks())
                .real(alignment.time());
        out.list(alignment.sensors(), AlignmentCodec::writeLandmarks);
        out.list(alignment.overlaps(), AlignmentCodec::writeOverlap);
        out.list(
                alignment.applied(),
                (to, errors) -> to.vec2(errors.shift()).real(errors.turn()).real(errors.delay()));
    }

    static Alignment read(Decoder in) {
        return new Alignment(
                in.list(from ->
                        new Alignment.Mount(from.text(), from.optional(Decoder::vec2), from.real(), from.real())),
                in.whole(),
                in.real(),
                in.list(AlignmentCodec::readLandmarks),
                in.list(AlignmentCodec::readOverlap),
                in.list(from -> new Misalignment(from.vec2(), from.real(), from.real())));
    }

    public static void writeNode(Encoder out, NodeAlignment node) {
        out.vec2(node.position()).real(node.heading()).real(node.timeOffset());
        out.value(node.covariance(), EstimateCodec::writeSymmetric).flag(node.applied());
    }

    public static NodeAlignment readNode(Decoder in) {
        return new NodeAlignment(in.vec2(), in.real(), in.real(), EstimateCodec.readSymmetric(in), in.flag());
    }

    private static void writeMount(Encoder out, Alignment.Mount mount) {
        out.text(mount.id())
                .optional(mount.position(), Encoder::vec2)
                .real(mount.heading())
                .real(mount.timeOffset());
    }

    private static void writeLandmarks(Encoder out, Landmarks seen) {
        out.real(seen.time()).vec2(seen.pivot()).flag(seen.placed()).flag(seen.outline());
        out.real(seen.travel()).real(seen.noise()).real(seen.reach());
        out.list(seen.tracklets(), (to, tracklet) -> to.list(tracklet.blobs(), AlignmentCodec::writeBlob));
        out.whole(seen.shown()).list(seen.walls(), AlignmentCodec::writeWall);
    }

    private static Landmarks readLandmarks(Decoder in) {
        return new Landmarks(
                in.real(),
                in.vec2(),
                in.flag(),
                in.flag(),
                in.real(),
                in.real(),
                in.real(),
                in.list(from -> new Tracklet(from.list(AlignmentCodec::readBlob))),
                in.integer(),
                in.list(AlignmentCodec::readWall));
    }

    private static void writeBlob(Encoder out, Blob blob) {
        out.real(blob.time())
                .reals(blob.points().coordinates())
                .whole(blob.count())
                .vec2(blob.centre());
        out.sym2(blob.scatter())
                .sym2(blob.noise())
                .real(blob.diagonal())
                .vec2(blob.sensor())
                .flag(blob.still());
    }

    private static Blob readBlob(Decoder in) {
        return new Blob(
                in.real(),
                Points.wrap(in.reals()),
                in.integer(),
                in.vec2(),
                in.sym2(),
                in.sym2(),
                in.real(),
                in.vec2(),
                in.flag());
    }

    private static void writeWall(Encoder out, Wall wall) {
        out.vec2(wall.centre()).vec2(wall.normal()).real(wall.variance()).real(wall.spread());
    }

    private static Wall readWall(Decoder in) {
        return new Wall(in.vec2(), in.vec2(), in.real(), in.real());
    }

    private static void writeOverlap(Encoder out, Overlap overlap) {
        out.whole(overlap.first()).whole(overlap.second()).real(overlap.time()).real(overlap.travel());
        out.whole(overlap.rounds())
                .optional(overlap.belief(), EstimateCodec::writeGaussian)
                .real(overlap.support());
        out.list(overlap.recent(), AlignmentCodec::writeMatch);
    }

    private static Overlap readOverlap(Decoder in) {
        return new Overlap(
                in.integer(),
                in.integer(),
                in.real(),
                in.real(),
                in.whole(),
                in.optional(EstimateCodec::readGaussian),
                in.real(),
                in.list(AlignmentCodec::readMatch));
    }

    private static void writeMatch(Encoder out, Match match) {
        out.real(match.time())
                .vec2(match.place())
                .vec2(match.velocity())
                .real(match.size())
                .real(match.logChance());
        out.list(match.candidates(), (to, gaps) -> to.list(gaps, AlignmentCodec::writeGap));
    }

    private static Match readMatch(Decoder in) {
        return new Match(
                in.real(),
                in.vec2(),
                in.vec2(),
                in.real(),
                in.real(),
                in.list(from -> from.list(AlignmentCodec::readGap)));
    }

    private static void writeGap(Encoder out, Gap gap) {
        out.vec2(gap.normal())
                .real(gap.offset())
                .vec2(gap.arm())
                .real(gap.speed())
                .real(gap.delay());
        out.real(gap.speedVariance()).real(gap.lean()).real(gap.noise()).real(gap.bias());
    }

    private static Gap readGap(Decoder in) {
        return new Gap(
                in.vec2(), in.real(), in.vec2(), in.real(), in.real(), in.real(), in.real(), in.real(), in.real());
    }
}

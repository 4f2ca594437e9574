package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;

/**
 * Recognises the far part of a long vehicle. Its flank is seen at a slant, so the detections thin out along it and
 * leave gaps at which it is cut. Such a piece shows no end of the vehicle, so its own velocity means nothing.
 */
final class Flank {
    /** Vehicles on the move keep further apart than this, in typical semi-axes. */
    private static final double TAILGATING = 0.4;

    /** Nor does a gap of this many spacings of a piece's detections part it from the rest. */
    private static final double SPACINGS = 3;

    /** The share of its detections that must be in line. */
    private static final double IN_LINE = 0.85;

    /** In standard deviations of the velocity. */
    private static final double MOVING = 2;

    /** A track this many times as long as the largest expected object has shown itself to be a long one. */
    private static final double LONG = 1.3;

    private final Cloud cloud;
    private final Sizes sizes;

    Flank(Cloud cloud, Sizes sizes) {
        this.cloud = cloud;
        this.sizes = sizes;
    }

    /** Whether a piece is in line with an outline that has more detections, and hard on it. */
    boolean continues(Share body, Share piece) {
        if (!piece.isSeen() || piece.members.length >= body.members.length || !mayGoOn(body)) {
            return false;
        }
        Box box = Box.of(body.prediction().estimate());
        Vec2 axis = box.lengthwise();
        var lane = new Box(box.centre(), axis, new Vec2(Double.POSITIVE_INFINITY, box.shorter() + 3 * sizes.margin()));
        int[] inLine = Sets.filter(piece.members, i -> lane.contains(cloud.point(i)));
        if (inLine.length < IN_LINE * piece.members.length) {
            return false;
        }
        Box far = Box.around(cloud, inLine, axis);
        double spacing = 2 * far.semiAxes().x() / inLine.length;
        return far.gapTo(Box.around(cloud, body.members, axis))
                < Math.max(TAILGATING * sizes.typical().x(), SPACINGS * spacing);
    }

    /** A standing car of the usual size is more likely one of a row. */
    private boolean mayGoOn(Share body) {
        Prediction track = body.track;
        if (track == null || track.footprint() == null || sizes.isSmall(track)) {
            return false;
        }
        return track.movesBy(MOVING)
                || Box.of(track.estimate()).longer() > LONG * sizes.largest().x();
    }
}

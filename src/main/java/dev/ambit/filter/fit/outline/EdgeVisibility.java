package dev.ambit.filter.fit.outline;

/**
 * How likely the outermost detections on one side of a rectangle are to mark its edge. An edge shows in two ways: by
 * detections on its own face, and as the end of those on a flank beside it. Lengths are in units of the body's
 * roughness.
 *
 * @param count of all detections, had they been as dense on the whole object
 * @param faceShare the share of them that is expected on the edge's own face
 * @param flankShare the share that is expected on its two flanks
 * @param faceHidden the probability that a shadow hides the whole face
 * @param flankCut the probability that one cuts the flank short
 */
record EdgeVisibility(double count, double faceShare, double flankShare, double faceHidden, double flankCut) {
    /** A flank in clear view is seen to its very end half the time with this few detections, or this share. */
    private static final double FLANK_COUNT = 3;

    private static final double FLANK_SHARE = 0.04;

    /** The mean and the standard deviation of the gap between an edge and many detections on its face. On a flank, 1. */
    private static final double FACE_GAP = 0.35;

    /** The detections on a flank stop short of its end by this share of their spacing. */
    private static final double FLANK_SPACING = 0.6;

    /**
     * @param reach of the outermost detections
     * @param roughness in metres
     * @param length of a flank, in metres
     */
    Span.End end(Silhouette.Reach reach, double roughness, double length) {
        double onFlank = (count - 1) * flankShare;
        double byFace = (1 - faceHidden) * (1 - Math.pow(Math.max(0, 1 - faceShare), count));
        // The small terms leave a chance even to an edge that is turned away.
        double byFlank = (1 - byFace)
                * (1 - flankCut)
                * ((onFlank + 0.05) / (onFlank + FLANK_COUNT))
                * ((flankShare + 0.001) * (1 + FLANK_SHARE) / (flankShare + FLANK_SHARE));
        double seen = byFace + byFlank;

        // Few detections fall further short, and a round corner hides more of a flank that is seen at a slant.
        double faceSparse = 1 / (1 + count * faceShare);
        double flankSparse =
                FLANK_SPACING * length / roughness / (FLANK_COUNT + onFlank) + (1 - flankShare) * (1 - flankShare);
        double gap = roughness * (byFace * (FACE_GAP + faceSparse) + byFlank * (1 + flankSparse)) / seen;
        return new Span.End(reach.distance(), seen, gap, gap * gap + reach.variance(), reach.alone());
    }
}

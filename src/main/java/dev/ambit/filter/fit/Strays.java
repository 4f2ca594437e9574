package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.ANGLE;
import static dev.ambit.filter.fit.Joint.AXIS;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Returns;
import org.jspecify.annotations.Nullable;

/**
 * Removes the detections that are not the object's. Being outside the believed shape is not enough, or a bus would stay
 * a car. An {@link Enclosure} starts around the central half of the detections, and grows for as long as it finds more
 * close by. A detection with no neighbours can lengthen it only where the scan shows no sign of clutter.
 */
final class Strays {
    /** In standard deviations, with the longer semi-axis taken as one. */
    private static final double GATE = 6;

    /** The widest gap that is crossed for one detection of a dense scan, as a share of the object's length. */
    private static final double GAP = 0.12;

    /** In a sparse scan, that gap is wider by this many mean spacings. */
    private static final double SPACINGS = 5;

    /** With this few detections, even a gap as long as the object proves nothing.  */
    private static final double FEW_SURFACE = 8;

    private static final double FEW_OUTLINE = 4;

    /** Until the scan is known to be free of clutter, only this share of a gap is crossed. */
    private static final double WARY = 0.5;

    /** The least distance within which a neighbour is looked for, as a share of the central half's length. */
    private static final double NEAR = 0.2;

    /** This many detections that are far off, or alone and out of line with the object, are a sign of clutter. */
    private static final double CLUTTER = 2;

    private Strays() {}

    /** A track's first detections without the strays; never none. */
    static Views removed(Views cloud, @Nullable Vec2 hintedAxes) {
        double half = hintedAxes == null ? 0 : Math.max(hintedAxes.x(), hintedAxes.y());
        var enclosure = new Enclosure(cloud, cloud.mean(), cloud.scatter().principalAngle());
        double[] anywhere = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        return enclose(cloud, enclosure, new double[] {half, half}, anywhere, 0);
    }

    /** A scan without the strays, or null if none of it can be the object's. */
    static @Nullable Views removed(Views all, Joint prediction) {
        Views cloud = gated(all, prediction);
        if (cloud == null) {
            return null;
        }
        double angle = prediction.mean(ANGLE);
        Sym2 doubt = prediction.centreCovariance().plus(cloud.noise()).rotated(-angle);
        double swing = 2 * Math.sqrt(prediction.variance(ANGLE)) * prediction.longerAxis();
        double[] halves = new double[2];
        double[] bounds = new double[2];
        for (int axis = 0; axis < 2; axis++) {
            double half = Math.min(prediction.mean(AXIS + axis) + swing, prediction.longerAxis());
            halves[axis] = half + Math.min(half, Math.sqrt(prediction.variance(AXIS + axis)));
            bounds[axis] = halves[axis] + 3 * Math.sqrt(axis == 0 ? doubt.xx() : doubt.yy());
        }
        var enclosure = new Enclosure(cloud, prediction.centre(), angle);
        return enclose(cloud, enclosure, halves, bounds, all.count() - cloud.count());
    }

    private static @Nullable Views gated(Views cloud, Joint prediction) {
        double size = prediction.longerAxis();
        double extent = size * size + prediction.variance(AXIS) + prediction.variance(AXIS + 1);
        Sym2 spread = prediction.centreCovariance().plus(Sym2.isotropic(extent));
        Vec2 centre = prediction.centre();
        boolean[] far = new boolean[cloud.count()];
        int farCount = 0;
        int at = 0;
        for (View view : cloud.views()) {
            Sym2 information = spread.plus(view.noise()).inverse();
            for (int i = 0; i < view.count(); i++, at++) {
                far[at] = information.quadratic(view.points().get(i).minus(centre)) > GATE * GATE;
                farCount += far[at] ? 1 : 0;
            }
        }
        return farCount == 0 ? cloud : farCount == far.length ? null : cloud.without(far);
    }

    /**
     * Grows an enclosure, and gives what it then holds.
     *
     * @param halves the largest semi-axes that the object is expected to have in the enclosure's frame, or 0
     * @param bounds how far from the frame's origin its detections are expected
     * @param farCount how many strays are known already
     */
    private static Views enclose(Views cloud, Enclosure enclosure, double[] halves, double[] bounds, int farCount) {
        boolean surface = cloud.viewsOf(Returns.OUTLINE).isEmpty();
        double sparse = Math.pow((surface ? FEW_SURFACE : FEW_OUTLINE) / cloud.count(), 2);
        double gap = GAP + SPACINGS / cloud.count() + sparse;
        enclosure.setLonersAside(NEAR + sparse);
        enclosure.grow(new double[2], WARY * gap);
        boolean cluttered = farCount + enclosure.dropLonersAside(halves) >= CLUTTER;
        enclosure.recallLoners();
        if (!cluttered) {
            enclosure.takeExpected(halves, bounds);
            enclosure.grow(halves, gap);
        }
        return enclosure.contents();
    }
}

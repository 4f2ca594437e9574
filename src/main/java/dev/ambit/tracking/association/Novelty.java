package dev.ambit.tracking.association;

import dev.ambit.math.Logs;
import dev.ambit.tracking.association.course.Grain;
import dev.ambit.tracking.association.prior.Catalogue;
import dev.ambit.tracking.association.prior.Profile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The log densities of a group that no track explains, under each of its three other origins.
 *
 * @param objects as a new object of each kind, without the kinds' shares; empty where it is too large for any
 * @param object as a new object of any kind
 * @param anything the part that {@code structure} and {@code clutter} have in common: the density of its shape
 * @param lengthwise the probability that was given to its length lying along the first axis of its look
 */
@SuppressWarnings("ArrayRecordComponent") // Scratch space, never compared.
record Novelty(
        double[] objects,
        double object,
        double structure,
        double clutter,
        double anything,
        double score,
        double lengthwise,
        @Nullable Appearance look) {
    /** The share of objects that stand when they are first seen. */
    private static final double STANDING = 0.3;

    /** A bush has gaps too. So for what stands, a scanner's links say no more for an object than this log ratio. */
    private static final double MOST_TELLING = 3;

    static Novelty of(
            Group group, List<Group> others, Catalogue catalogue, ClutterDensity clutterDensity, Grain grain) {
        Segment speaker = group.speaker();
        double still = Speeds.ifStill(speaker);
        double moving = Speeds.ifMoving(speaker, catalogue);
        boolean fits = group.hull.breadth() <= catalogue.longest + 4 * group.core.vantage.touch
                && !(group.tallies.top() > catalogue.tallest);
        Appearance look = fits || group.scattered > 1 ? Appearance.of(group, others, catalogue) : null;
        double[] objects = new double[fits ? catalogue.profiles.size() : 0];
        double object = Double.NEGATIVE_INFINITY;
        double lengthwise = 0.5;
        if (look != null && fits) {
            lengthwise = group.hull.size() == 1
                    ? 0.5
                    : grain.lengthwise(group.centre(), group.core.gate, look.spans.axis(0));
            double common = Math.log(catalogue.births * look.body() * (STANDING * still + (1 - STANDING) * moving));
            for (int k = 0; k < objects.length; k++) {
                Profile kind = catalogue.profiles.get(k);
                double top = look.top(kind.height());
                objects[k] = common
                        + linked(group, kind, catalogue)
                        + Math.log(top + Appearance.UNHEARD_OF)
                        + (top < 1e-6 ? Math.log(Appearance.UNHEARD_OF) : look.inThePlane(kind, lengthwise));
                object = Logs.sum(object, objects[k] + Math.log(kind.share()));
            }
        }
        double anything = group.links.tight() + (look == null || group.size == 1 ? 0 : look.scatterIfAnything());
        double structure = anything + Math.log(catalogue.structure * still);
        double clutter = anything + Math.log(clutterDensity.of(group) * (Speeds.isMoving(speaker) ? moving : still));
        return new Novelty(
                objects,
                object,
                structure,
                clutter,
                anything,
                Logs.sum(object, Logs.sum(structure, clutter)),
                lengthwise,
                look);
    }

    /** The log density of a group's links, in a new object. */
    static double linked(Group group, Profile kind, Catalogue catalogue) {
        double loose = group.links.within(kind.area() / catalogue.typical.area());
        boolean mayBeABush = group.core.vantage.sight != null && !group.tallies.hasMoved();
        return mayBeABush ? Math.min(loose, group.links.tight() + MOST_TELLING) : loose;
    }

    /** Its score if new objects are only this share as common as objects are. */
    double scoreIfNew(double share) {
        return Logs.sum(object + Math.log(share), Logs.sum(structure, clutter));
    }
}

package dev.ambit.tracking.association.summary;

import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;

/**
 * What adds up over some detections. Heights are above the ground, and NaN where they are not known.
 *
 * @param returns that the detections stand for
 * @param probed the detections that were tested for motion, of which {@code moved} had
 * @param surfaces those that were tested for roughness, of which {@code rough} were
 */
public record Tallies(
        int points,
        double returns,
        double bottom,
        double top,
        double ground,
        double probed,
        double moved,
        double surfaces,
        double rough) {

    public static Tallies of(Marks marks, int[] members) {
        if (!marks.has(Mark.RETURNS)) {
            return new Tallies(members.length, members.length, Double.NaN, Double.NaN, Double.NaN, 0, 0, 0, 0);
        }
        double returns = 0, ground = 0, probed = 0, moved = 0, surfaces = 0, rough = 0;
        double bottom = Double.POSITIVE_INFINITY, top = Double.NEGATIVE_INFINITY;
        for (int i : members) {
            returns += marks.get(Mark.RETURNS, i);
            ground += marks.get(Mark.GROUND, i);
            bottom = Math.min(bottom, marks.get(Mark.BOTTOM, i) - marks.get(Mark.GROUND, i));
            top = Math.max(top, marks.get(Mark.TOP, i) - marks.get(Mark.GROUND, i));
            if (!Double.isNaN(marks.get(Mark.MOVED, i))) {
                probed++;
                moved += marks.get(Mark.MOVED, i);
            }
            if (!Double.isNaN(marks.get(Mark.ROUGH, i))) {
                surfaces++;
                rough += marks.get(Mark.ROUGH, i);
            }
        }
        return new Tallies(
                members.length, returns, bottom, top, ground / members.length, probed, moved, surfaces, rough);
    }

    public Tallies plus(Tallies other) {
        Tallies first = hasHeights() ? this : other;
        Tallies second = other.hasHeights() ? other : this;
        return new Tallies(
                points + other.points,
                returns + other.returns,
                Math.min(first.bottom, second.bottom),
                Math.max(first.top, second.top),
                (first.points * first.ground + second.points * second.ground) / (first.points + second.points),
                probed + other.probed,
                moved + other.moved,
                surfaces + other.surfaces,
                rough + other.rough);
    }

    /** Whether free space shows that more of them have moved than happens on what stands. */
    public boolean hasMoved() {
        return 4 * moved > probed;
    }

    public boolean hasHeights() {
        return !Double.isNaN(top);
    }
}

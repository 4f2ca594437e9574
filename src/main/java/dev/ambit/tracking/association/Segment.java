package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import dev.ambit.model.sensor.Mark;
import dev.ambit.tracking.association.summary.Hull;
import dev.ambit.tracking.association.summary.Tallies;
import dev.ambit.tracking.association.view.Vantage;
import java.util.Arrays;

/** Some of one sensor's detections that touch each other, and so are almost never of two objects. */
final class Segment {
    /** A gap is measured from at most about this many points on each side. */
    private static final int MOST_COMPARED = 48;

    final int number;
    final Vantage vantage;

    /** Its detections, as indices in the vantage's, and one of them for each small cell that has any. */
    final int[] members;

    final int[] samples;

    /** The track in whose box it lies, or {@link BoxIndex#NONE}. */
    final int gate;

    /** Whether it is all that its sensor has in that box, touching or not. */
    final boolean whole;

    final Hull hull;
    final Vec2 centre;
    final Tallies tallies;

    /** Means; the Doppler is NaN where there is none. */
    final double doppler;

    final double delay;

    private final Group alone;

    Segment(int number, Vantage vantage, int[] members, int[] samples, int gate, boolean whole) {
        this.number = number;
        this.vantage = vantage;
        this.members = members;
        this.samples = samples;
        this.gate = gate;
        this.whole = whole;
        hull = Hull.of(vantage.points, members);
        centre = hull.centre();
        tallies = Tallies.of(vantage.marks, members);
        doppler = vantage.marks.has(Mark.DOPPLER) ? mean(Mark.DOPPLER) : Double.NaN;
        delay = vantage.marks.has(Mark.DELAY) ? mean(Mark.DELAY) : 0;
        alone = new Group(this);
    }

    Group alone() {

        return alone;
    }

    private double mean(Mark mark) {
        double sum = 0;
        for (int i : members) {
            sum += vantage.marks.get(mark, i);
        }
        return sum / members.length;
    }

    /** The distance between the nearest points of two segments, with that between their heights. */
    double gap(Segment other) {
        int[] mine = facing(other);
        int[] theirs = other.facing(this);
        double least = Double.POSITIVE_INFINITY;
        for (int i : mine) {
            double x = vantage.points.x(i);
            double y = vantage.points.y(i);
            for (int j : theirs) {
                double east = other.vantage.points.x(j) - x;
                double north = other.vantage.points.y(j) - y;
                least = east * east + north * north < least ? east * east + north * north : least;
            }
        }
        double rise = Math.max(tallies.bottom() - other.tallies.top(), other.tallies.bottom() - tallies.top());
        return Math.sqrt(least + (rise > 0 ? rise * rise : 0));
    }

    /** Of many samples, the nearest to the other's box in each stretch of them. */
    private int[] facing(Segment other) {
        if (samples.length <= MOST_COMPARED) {
            return samples;
        }
        int[] chosen = new int[MOST_COMPARED];
        double[] least = new double[MOST_COMPARED];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int k = 0; k < samples.length; k++) {
            double x = vantage.points.x(samples[k]);
            double y = vantage.points.y(samples[k]);
            double distance = Math.abs(x - other.hull.west())
                    + Math.abs(x - other.hull.east())
                    + Math.abs(y - other.hull.south())
                    + Math.abs(y - other.hull.north());
            if (distance < least[k % MOST_COMPARED]) {
                least[k % MOST_COMPARED] = distance;
                chosen[k % MOST_COMPARED] = samples[k];
            }
        }
        return chosen;
    }
}

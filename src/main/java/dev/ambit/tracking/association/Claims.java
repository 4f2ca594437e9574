package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import java.util.Arrays;
import java.util.List;

/** Shares detections among the tracks whose place is well enough known, and the clutter. */
final class Claims {
    private static final int NOBODY = -1;
    private static final int REGISTRATIONS = 6;
    /** The odds against clutter that a detection needs: a false one harms an estimate more than a true one helps. */
    private static final double PLAINLY = 4;

    private final Cloud cloud;
    private final List<Prediction> tracks;
    private final Gate[] gates;
    private final Clutter clutter;
    private final double[] clutterAt;
    private final double[] totals;
    private final double[] strongest;
    private final int[] owners;
    private final double[] logRatios;
    private final boolean[] missed;

    Claims(Cloud cloud, List<Prediction> tracks, Sizes sizes, double blur) {
        this.cloud = cloud;
        this.tracks = tracks;
        totals = new double[cloud.size()];
        strongest = new double[cloud.size()];
        owners = new int[cloud.size()];
        gates = new Gate[tracks.size()];
        clutterAt = new double[gates.length];
        logRatios = new double[gates.length];
        missed = new boolean[gates.length];
        double length = 2 * Math.max(sizes.typical().x(), blur);
        var index = new Grid(cloud, cloud.all(), length);
        cloud.each(gates.length)
                .forEach(t -> gates[t] =
                        new Gate(tracks.get(t), Target.of(tracks.get(t), sizes, cloud.time()), cloud, index, blur));
        clutter = new Clutter(cloud, new Grid(cloud, background(new Clutter(cloud, index).meanDensity()), length));
        Arrays.setAll(clutterAt, t -> clutter.densityAt(place(t)));
        share();
        register();
        decide();
    }

    /** The detections that are not plainly those of a likely track, even if the scan were nothing but clutter. */
    private int[] background(double mostClutter) {
        boolean[] explained = new boolean[cloud.size()];
        for (int t = 0; t < gates.length; t++) {
            int[] members = (tracks.get(t).confirmed() || tracks.get(t).score() > 0) ? gates[t].members() : Sets.EMPTY;
            for (int k = 0; k < members.length; k++) {
                explained[members[k]] |= gates[t].claim(k) > PLAINLY * mostClutter;
            }
        }
        return Sets.filter(cloud.all(), i -> !explained[i]);
    }

    private Vec2 place(int track) {
        return tracks.get(track).estimate().position();
    }

    private void register() {
        int[] loose = Sets.filter(Sets.range(gates.length), t -> gates[t].isLoose(clutterAt[t]));
        boolean outlines = cloud.hasOutlines();
        for (int round = 1; round <= REGISTRATIONS && loose.length > 0; round++) {
            for (int t : loose) {
                gates[t].register(totals, clutterAt[t], outlines, (double) round / REGISTRATIONS);
            }
            share();
        }
    }

    /** A track keeps its share only if that is likelier than a miss; otherwise the others share it. */
    private void decide() {
        share();
        boolean released = false;
        for (int t = 0; t < gates.length; t++) {
            logRatios[t] = gates[t].logRatio(owners, t, clutterAt[t]);
            missed[t] = !(logRatios[t] > tracks.get(t).miss());
            released |= missed[t] && logRatios[t] > Double.NEGATIVE_INFINITY;
        }
        if (released) {
            share();
        }
    }

    /** Gives each detection to the track with the strongest claim, of those that explain it better than clutter does. */
    private void share() {
        Arrays.fill(totals, 0);
        Arrays.fill(strongest, 0);
        Arrays.fill(owners, NOBODY);
        for (int t = 0; t < gates.length; t++) {
            int[] members = missed[t] ? Sets.EMPTY : gates[t].members();
            double least = Math.min(PLAINLY, tracks.get(t).rate()) * clutterAt[t];
            for (int k = 0; k < members.length; k++) {
                int i = members[k];
                double claim = gates[t].claim(k);
                totals[i] += claim;
                if (claim > strongest[i] && gates[t].intensity(k) > least) {
                    owners[i] = t;
                    strongest[i] = claim;
                }
            }
        }
    }

    Clutter clutter() {
        return clutter;
    }

    double clutterAt(int track) {
        return clutterAt[track];
    }

    /** Where a track's detections put it. */
    Box box(int track) {
        return gates[track].box();
    }

    /** Each track's detections. */
    int[][] owned() {
        return Sets.partition(cloud.all(), owners, gates.length);
    }

    int[] unowned() {
        return Sets.filter(cloud.all(), i -> owners[i] == NOBODY);
    }

    /** Against clutter, of a track's detections. */
    double logRatio(int track) {
        return logRatios[track];
    }
}

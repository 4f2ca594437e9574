package dev.ambit.sensing;

import java.util.SplittableRandom;

/**
 * The ground under a sweep. It starts as the plane on which most cells have their lowest return, and is then bent to
 * those returns on ever finer grids, each of which heeds only what is close to the last. So it follows slopes and
 * crowns, passes under cars of which only the roofs show, and is not drawn down by reflections in a wet road.
 */
final class GroundSurface {
    /** Returns up to this many metres above the surface are from it: kerbs, grass and noise. */
    static final double THICKNESS = 0.2;

    /** The surface is fitted this many one-metre cells each way from the origin, and goes on level beyond. */
    private static final int REACH = 128;

    private static final int COARSEST = 32;
    private static final int FINEST = 2;

    /** How far the ground bends away from a straight line, for each metre. */
    private static final double BEND = 0.03;

    /** A cell is bare if nothing lies between these heights above its lowest return. */
    private static final double LOW = 0.25;

    private static final double HEAD = 2;

    /** The say of a cell that is not bare, whose lowest return may be a bumper. */
    private static final double COVERED = 0.15;

    /** With a smaller share of bare cells on the surface, the sender has taken the ground out. */
    private static final double BARE_SHARE = 0.25;

    private static final int PLANES = 60;
    private static final int PLANE_CELLS = 500;
    private static final double STEEPEST = 0.7;

    /** The cells that have returns: the place of the lowest, and the cell's say. */
    private final float[] x;

    private final float[] y;
    private final float[] z;
    private final float[] say;

    private double base;
    private double slopeX;
    private double slopeY;

    /** The surface less the plane, at the nodes of a square grid. */
    private float[] bends = new float[4];

    private int side = 2;
    private double perMetre = 0.5 / REACH;
    private final boolean seen;

    GroundSurface(Sweep sweep) {
        // Cells are numbered from 1 as they are first hit. Returns that are in none have 0.
        int[] numbers = new int[4 * REACH * REACH];
        int[] numberOf = new int[sweep.size];
        int[] lowest = new int[1 + Math.min(sweep.size, numbers.length)];
        float[] least = new float[lowest.length];
        int count = 0;
        for (int i = 0; i < sweep.size; i++) {
            int cell = cellOf(sweep, i);
            if (cell >= 0) {
                if (numbers[cell] == 0) {
                    numbers[cell] = ++count;
                    least[count] = Float.NaN;
                }
                int number = numbers[cell];
                numberOf[i] = number;
                if (!(sweep.z[i] >= least[number])) {
                    least[number] = sweep.z[i];
                    lowest[number] = i;
                }
            }
        }
        boolean[] covered = new boolean[1 + count];
        for (int i = 0; i < sweep.size; i++) {
            float above = sweep.z[i] - least[numberOf[i]];
            if (above > LOW && above < HEAD) {
                covered[numberOf[i]] = true;
            }
        }
        x = new float[count];
        y = new float[count];
        z = new float[count];
        say = new float[count];
        for (int k = 0; k < count; k++) {
            int i = lowest[k + 1];
            x[k] = sweep.x[i];
            y[k] = sweep.y[i];
            z[k] = sweep.z[i];
            say[k] = covered[k + 1] ? (float) COVERED : 1;
        }
        findPlane();
        for (int spacing = COARSEST; spacing >= FINEST; spacing /= 2) {
            refine(spacing);
        }
        seen = bareShare() >= BARE_SHARE;
    }

    private static int cellOf(Sweep sweep, int i) {
        float column = sweep.x[i] + REACH;
        float row = sweep.y[i] + REACH;
        boolean inside = column >= 0 && column < 2 * REACH && row >= 0 && row < 2 * REACH && !Float.isNaN(sweep.z[i]);
        return inside ? ((int) column) * 2 * REACH + (int) row : -1;
    }

    /** Whether the sweep has returns from the ground. If not, the surface is that of the lowest things in it. */
    boolean isSeen() {
        return seen;
    }

    double tilt() {
        return Math.atan(Math.hypot(slopeX, slopeY));
    }

    double at(double east, double north) {
        return planeAt(east, north) + bendAt(east, north);
    }

    private double planeAt(double east, double north) {
        return base + slopeX * east + slopeY * north;
    }

    private double bendAt(double east, double north) {
        double u = node(east);
        double v = node(north);
        return between(((int) u) * side + (int) v, u - Math.floor(u), v - Math.floor(v));
    }

    /** The bend at these shares of the way from a node to the next along each axis. */
    private double between(int at, double u, double v) {
        return (1 - u) * ((1 - v) * bends[at] + v * bends[at + 1])
                + u * ((1 - v) * bends[at + side] + v * bends[at + side + 1]);
    }

    private double node(double coordinate) {
        double node = (coordinate + REACH) * perMetre;
        return node < 0 ? 0 : node > side - 1.001 ? side - 1.001 : node;
    }

    /** Random sample consensus with a fixed seed. Level planes are tried too, for a sweep with few cells. */
    private void findPlane() {
        var random = new SplittableRandom(1);
        double[] best = {0, 0, 0};
        double most = Double.NEGATIVE_INFINITY;
        for (int trial = 0; trial < PLANES && x.length > 0; trial++) {
            int a = random.nextInt(x.length), b = random.nextInt(x.length), c = random.nextInt(x.length);
            double area = (x[b] - x[a]) * (y[c] - y[a]) - (x[c] - x[a]) * (y[b] - y[a]);
            double east = ((z[b] - z[a]) * (y[c] - y[a]) - (z[c] - z[a]) * (y[b] - y[a])) / area;
            double north = ((x[b] - x[a]) * (z[c] - z[a]) - (x[c] - x[a]) * (z[b] - z[a])) / area;
            if (trial % 4 == 0 || !(Math.hypot(east, north) < STEEPEST)) {
                east = 0;
                north = 0;
            }
            double[] plane = {z[a] - east * x[a] - north * y[a], east, north};
            double support = support(plane);
            if (support > most) {
                most = support;
                best = plane;
            }
        }
        base = best[0];
        slopeX = best[1];
        slopeY = best[2];
    }

    /** Cells on a plane speak for it and those under it against, and a slope must earn a few cells. */
    private double support(double[] plane) {
        double support = -10 * Math.hypot(plane[1], plane[2]);
        int stride = 1 + x.length / PLANE_CELLS;
        for (int k = 0; k < x.length; k += stride) {
            double above = (z[k] - plane[0] - plane[1] * x[k] - plane[2] * y[k]) / (2 * THICKNESS);
            support += Math.abs(above) < 1 ? 1 - above * above : above < 0 ? -0.5 : 0;
        }
        return support;
    }

    private void refine(int spacing) {
        int finer = 2 * REACH / spacing + 1;
        float[] next = new float[finer * finer];
        for (int column = 0; column < finer; column++) {
            for (int row = 0; row < finer; row++) {
                next[column * finer + row] = (float) bendAt(column * spacing - REACH, row * spacing - REACH);
            }
        }
        bends = next;
        side = finer;
        perMetre = 1.0 / spacing;
        int[] corners = new int[x.length];
        double[] across = new double[x.length];
        double[] along = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            double u = node(x[k]);
            double v = node(y[k]);
            corners[k] = ((int) u) * side + (int) v;
            across[k] = u - Math.floor(u);
            along[k] = v - Math.floor(v);
        }
        for (int round = spacing > 2 * FINEST ? 3 : 1; round > 0; round--) {
            bend(corners, across, along, THICKNESS / 2 + BEND * spacing);
        }
    }

    /**
     * Moves each node to the weighted mean of the cells round it. Those over {@code gate} above have no say. The arrays
     * give each cell's place as {@link #between} takes it.
     */
    private void bend(int[] corners, double[] across, double[] along, double gate) {
        float[] pull = new float[bends.length];
        float[] weights = new float[bends.length];
        double[] heights = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            heights[k] = z[k] - (planeAt(x[k], y[k]) + between(corners[k], across[k], along[k]));
        }
        for (int k = 0; k < x.length; k++) {
            double above = heights[k];
            double square = above * above / (gate * gate);
            double weight = say[k] * (above < 0 ? 1 / (1 + square) : square < 1 ? (1 - square) * (1 - square) : 0);
            if (weight > 0) {
                int at = corners[k];
                double u = across[k];
                double v = along[k];
                share(pull, weights, at, weight * (1 - u) * (1 - v), above);
                share(pull, weights, at + 1, weight * (1 - u) * v, above);
                share(pull, weights, at + side, weight * u * (1 - v), above);
                share(pull, weights, at + side + 1, weight * u * v, above);
            }
        }
        for (int at = 0; at < bends.length; at++) {
            bends[at] += pull[at] / (weights[at] + (float) (2 * COVERED));
        }
    }

    private static void share(float[] pull, float[] weights, int node, double share, double above) {
        pull[node] += (float) (share * above);
        weights[node] += (float) share;
    }

    private double bareShare() {
        int bare = 0;
        for (int k = 0; k < x.length; k++) {
            bare += say[k] == 1 && Math.abs(z[k] - at(x[k], y[k])) < THICKNESS ? 1 : 0;
        }
        return (double) bare / Math.max(1, x.length);
    }
}

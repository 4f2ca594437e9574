package dev.ambit.model;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.sensor.Marks;
import java.util.function.IntFunction;

/**
 * Points in the world frame, with their noise.
 *
 * @param covariances packed as xx, xy, yy: one for all the points, or one for each
 */
public record Detections(Points points, Vector covariances, Marks marks) {
    public Detections {
        if (covariances.size() != 3 && covariances.size() != 3 * points.size()) {
            throw new IllegalArgumentException("there must be one covariance, or one for each point");
        }
    }

    public Detections(Points points, Vector covariances) {
        this(points, covariances, Marks.NONE);
    }

    public static Detections of(Points points, Sym2 noise) {
        return new Detections(points, Vector.of(noise.xx(), noise.xy(), noise.yy()));
    }

    public static Detections of(Points points, IntFunction<Sym2> noiseAt) {
        double[] packed = new double[3 * points.size()];
        for (int i = 0; i < points.size(); i++) {
            Sym2 noise = noiseAt.apply(i);
            packed[3 * i] = noise.xx();
            packed[3 * i + 1] = noise.xy();
            packed[3 * i + 2] = noise.yy();
        }
        return new Detections(points, Vector.of(packed));
    }

    public int size() {
        return points.size();
    }

    public Vec2 point(int i) {
        return points.get(i);
    }

    public boolean hasCommonNoise() {
        return covariances.size() == 3;
    }

    /** C^v of a detection. */
    public Sym2 noise(int i) {
        int at = hasCommonNoise() ? 0 : 3 * i;
        return new Sym2(covariances.get(at), covariances.get(at + 1), covariances.get(at + 2));
    }

    /** The detections at these indices, in that order. */
    public Detections select(int[] indices) {
        Points chosen = Points.generate(indices.length, i -> points.get(indices[i]));
        Vector noises = hasCommonNoise() ? covariances : of(chosen, i -> noise(indices[i])).covariances;
        return new Detections(chosen, noises, marks.select(indices));
    }

    public Detections withMarks(Marks marks) {
        return new Detections(points, covariances, marks);
    }
}

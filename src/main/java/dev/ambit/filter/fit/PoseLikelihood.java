package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.POSE;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;

/** A log-likelihood of the pose to second order: its slope at some pose, and its information. Built up in place. */
public final class PoseLikelihood {
    private final double[] slope = new double[POSE];
    private final double[] information = new double[Symmetric.packedLength(POSE)];

    /**
     * Adds a term in one function of the pose, with gradient h: its slope and its negated curvature in that function.
     */
    public void add(double[] h, double force, double precision) {
        for (int i = 0, at = 0; i < POSE; i++) {
            slope[i] += force * h[i];
            double scaled = precision * h[i];
            for (int j = 0; j <= i; j++) {
                information[at++] += scaled * h[j];
            }
        }
    }

    /** The same for a term in one variable. */
    public void add(int i, double force, double precision) {
        slope[i] += force;
        information[Symmetric.index(i, i)] += precision;
    }

    /** Adds information on the centre. */
    public void addOnCentre(Sym2 more) {
        information[0] += more.xx();
        information[1] += more.xy();
        information[2] += more.yy();
    }

    /** Moves part of the way towards other evidence that is taken about the same pose. */
    void blend(PoseLikelihood other, double share) {
        for (int i = 0; i < POSE; i++) {
            slope[i] += share * (other.slope[i] - slope[i]);
        }
        for (int k = 0; k < information.length; k++) {
            information[k] += share * (other.information[k] - information[k]);
        }
    }

    /** Takes the slope at a pose this much further on. */
    void move(Vector step) {
        Vector change = Symmetric.copyOf(information, 0, POSE).times(step);
        for (int i = 0; i < POSE; i++) {
            slope[i] -= change.get(i);
        }
    }

    /** The posterior, as a Newton step from the pose at which the slope was taken, and a covariance. */
    Gaussian step(Vector from, Vector priorMean, Symmetric priorInformation) {
        Symmetric covariance =
                priorInformation.plus(Symmetric.copyOf(information, 0, POSE)).inverse();
        Vector force = Vector.of(slope).plus(priorInformation.times(priorMean.minus(from)));
        return new Gaussian(covariance.times(force), covariance);
    }
}

package dev.ambit.filter;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import java.util.function.Function;

/** The averaged consensus estimate error (ACEE): the mean distance between the means of two different nodes. */
public record Disagreement(double kinematics, double extent) {
    public static Disagreement of(Belief belief) {
        return new Disagreement(meanDistance(belief, Estimate::kinematics), meanDistance(belief, Estimate::extent));
    }

    /** All pairs are visited, so the means are laid out by component, in loops that the JIT vectorises. */
    private static double meanDistance(Belief belief, Function<Estimate, Gaussian> part) {
        int size = belief.size();
        if (size < 2) {
            return 0;
        }
        double[][] components = new double[part.apply(belief.at(0)).size()][size];
        for (int node = 0; node < size; node++) {
            Vector mean = part.apply(belief.at(node)).mean();
            for (int k = 0; k < components.length; k++) {
                components[k][node] = mean.get(k);
            }
        }
        double[] squares = new double[size];
        double[] sums = new double[size];
        for (int node = 1; node < size; node++) {
            for (double[] component : components) {
                double own = component[node];
                for (int other = 0; other < node; other++) {
                    squares[other] += (component[other] - own) * (component[other] - own);
                }
            }
            for (int other = 0; other < node; other++) {
                sums[other] += Math.sqrt(squares[other]);
                squares[other] = 0;
            }
        }
        double total = 0;
        for (double sum : sums) {
            total += sum;
        }
        return 2 * total / ((double) size * (size - 1));
    }
}

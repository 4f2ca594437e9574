package dev.ambit.filter.mem;

import static dev.ambit.math.Symmetric.index;

import dev.ambit.filter.Belief;
import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.network.NodeValues;

/**
 * Scratch space for every node's Ω^x, q^x, Ω^p and q^p, one row a node. The vectors are taken about a common origin.
 */
final class NodeInformation {
    private final Vector origin;
    private final Marginal centre;
    private final int dimension;
    private final int kinematicVector;
    private final int extentMatrix;
    private final NodeValues rows;
    private final double[] reduced;

    NodeInformation(Belief belief, Estimate origin) {
        this.origin = origin.kinematics().mean();
        centre = new Marginal(origin);
        dimension = origin.kinematics().size();
        kinematicVector = Symmetric.packedLength(dimension);
        extentMatrix = kinematicVector + dimension;
        rows = new NodeValues(belief.size(), length(dimension));
        reduced = new double[extentMatrix];
        for (int node = 0; node < belief.size(); node++) {
            write(belief.at(node), rows.offset(node));
        }
    }

    static int length(int dimension) {
        return Symmetric.packedLength(dimension) + dimension + Information3.LENGTH;
    }

    NodeValues rows() {
        return rows;
    }

    private void write(Estimate estimate, int row) {
        Symmetric matrix = estimate.kinematics().covariance().inverse();
        matrix.copyTo(rows.values(), row);
        matrix.times(estimate.kinematics().mean().minus(origin)).copyTo(rows.values(), row + kinematicVector);
        var own = new Marginal(estimate);
        own.extentInformation.recentre(own.extent, centre.extent);
        own.extentInformation.addTo(rows.values(), row + extentMatrix);
    }

    Estimate estimate(int node, Marginal scratch) {
        int row = rows.offset(node);
        Symmetric covariance = Symmetric.copyOf(rows.values(), row, dimension).inverse();
        Vector mean = origin.plus(covariance.times(Vector.copyOf(rows.values(), row + kinematicVector, dimension)));
        scratch.extentInformation.read(rows.values(), row + extentMatrix);
        scratch.extentInformation.solve(centre.extent, scratch.extent);
        return new Estimate(new Gaussian(mean, covariance), scratch.extent.toGaussian());
    }

    /** A node's position and extent. */
    void marginal(int node, Marginal into) {
        int row = rows.offset(node);
        reduceToPosition(row);
        into.positionInformation.read(reduced, 0, kinematicVector);
        into.extentInformation.read(rows.values(), row + extentMatrix);
        into.solve(centre);
    }

    /** Integrates the other states out, from the last up, by Schur complements. */
    private void reduceToPosition(int row) {
        System.arraycopy(rows.values(), row, reduced, 0, reduced.length);
        for (int k = dimension - 1; k >= 2; k--) {
            int last = index(k, 0);
            double variance = 1 / reduced[last + k];
            for (int i = 0, at = 0; i < k; i++) {
                double share = reduced[last + i] * variance;
                for (int j = 0; j <= i; j++) {
                    reduced[at++] -= share * reduced[last + j];
                }
                reduced[kinematicVector + i] -= share * reduced[kinematicVector + k];
            }
        }
    }

    /** Adds an innovation that is centred on the node's own mean. */
    void add(int node, Innovation innovation, Marginal own) {
        innovation.recentre(own, centre);
        int row = rows.offset(node);
        innovation.position.addTo(rows.values(), row, row + kinematicVector);
        innovation.extent.addTo(rows.values(), row + extentMatrix);
    }
}

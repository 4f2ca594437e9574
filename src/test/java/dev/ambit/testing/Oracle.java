package dev.ambit.testing;

import static org.hipparchus.linear.MatrixUtils.createRealMatrix;
import static org.hipparchus.linear.MatrixUtils.createRealVector;
import static org.hipparchus.linear.MatrixUtils.inverse;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vector;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Consensus;
import dev.ambit.model.Detections;
import dev.ambit.model.Estimate;
import dev.ambit.model.MotionModel;
import dev.ambit.model.Observation;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Scan;
import dev.ambit.model.TrackerConfig;
import dev.ambit.network.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Equations (6) to (28) as the paper prints them, on Hipparchus's dense matrices, in the world's axes and with no
 * short cut. It shares no arithmetic with the filters that it checks.
 */
public final class Oracle {
    private static final RealMatrix F = createRealMatrix(new double[][] {{1, 0, 0, 0}, {0, 0, 0, 1}, {0, 1, 0, 0}});
    private static final RealMatrix F_TILDE =
            createRealMatrix(new double[][] {{1, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 1, 0}});

    private final TrackerConfig config;
    private final int size;
    private final RealMatrix h;
    private final RealMatrix ch;
    private final RealMatrix pi;

    /** Ω and q of the kinematics and of the extent, or an innovation of them. */
    public record Information(RealMatrix omegaX, RealVector qX, RealMatrix omegaP, RealVector qP) {
        public static Information of(Estimate estimate) {
            RealMatrix omegaX = inverse(matrix(estimate.kinematics().covariance()));
            RealMatrix omegaP = inverse(matrix(estimate.extent().covariance()));
            return new Information(
                    omegaX,
                    omegaX.operate(vector(estimate.kinematics().mean())),
                    omegaP,
                    omegaP.operate(vector(estimate.extent().mean())));
        }

        Information plus(Information other) {
            return new Information(
                    omegaX.add(other.omegaX), qX.add(other.qX), omegaP.add(other.omegaP), qP.add(other.qP));
        }

        Information times(double factor) {
            return new Information(
                    omegaX.scalarMultiply(factor),
                    qX.mapMultiply(factor),
                    omegaP.scalarMultiply(factor),
                    qP.mapMultiply(factor));
        }

        public Estimate estimate() {
            return new Estimate(gaussian(omegaX, qX), gaussian(omegaP, qP));
        }

        private static Gaussian gaussian(RealMatrix omega, RealVector q) {
            RealMatrix covariance = inverse(omega);
            return new Gaussian(Vector.of(covariance.operate(q).toArray()), Symmetric.of(covariance.getData()));
        }
    }

    public Oracle(TrackerConfig config) {
        this.config = config;
        size = config.motion().model().dimension();
        h = MatrixUtils.createRealIdentityMatrix(size).getSubMatrix(0, 1, 0, size - 1);
        ch = matrix(Symmetric.of(config.multiplicativeNoise()));
        pi = metropolis(Topology.of(config.nodes(), config.links()));
    }

    /** Each node's estimate after each scan, from the prior. */
    public List<List<Estimate>> run(List<Scan> scans) {
        int count = config.algorithm() == Algorithm.CEOT ? 1 : config.nodes().size();
        List<Information> nodes = Collections.nCopies(count, Information.of(config.prior()));
        List<List<Estimate>> estimates = new ArrayList<>();
        for (int k = 0; k < scans.size(); k++) {
            if (k > 0) {
                double dt = scans.get(k).time() - scans.get(k - 1).time();
                nodes = nodes.stream().map(node -> predict(node, dt)).toList();
            }
            nodes = correct(nodes, scans.get(k));
            estimates.add(nodes.stream().map(Information::estimate).toList());
        }
        return estimates;
    }

    public List<Information> correct(List<Information> before, Scan scan) {
        List<Information> nodes = before;
        for (int i = 0; i < scan.largestCount(); i++) {
            nodes = config.algorithm() == Algorithm.CEOT
                    ? List.of(centralized(nodes.get(0), scan, i))
                    : distributed(nodes, scan, i);
        }
        return nodes;
    }

    /** (18) and (19). */
    private Information centralized(Information centre, Scan scan, int i) {
        Information sum = centre;
        for (Observation sensor : scan.observations()) {
            if (i < sensor.detections().size()) {
                sum = sum.plus(innovation(centre, sensor.detections(), i));
            }
        }
        return sum;
    }

    /** (22) to (28). */
    private List<Information> distributed(List<Information> nodes, Scan scan, int i) {
        List<Information> local =
                new ArrayList<>(Collections.nCopies(nodes.size(), nodes.get(0).times(0)));
        RealVector b = createRealVector(new double[nodes.size()]);
        for (Observation sensor : scan.observations()) {
            if (i < sensor.detections().size()) {
                local.set(sensor.node(), innovation(nodes.get(sensor.node()), sensor.detections(), i));
                b.setEntry(sensor.node(), 1);
            }
        }
        if (config.algorithm() == Algorithm.CI) {
            return consensus(IntStream.range(0, nodes.size())
                    .mapToObj(s -> nodes.get(s).plus(local.get(s)))
                    .toList());
        }
        List<Information> agreed = consensus(local);
        RealVector share = pi.power(config.consensus().iterations()).operate(b);
        return IntStream.range(0, nodes.size())
                .mapToObj(s -> nodes.get(s).plus(agreed.get(s).times(omega(share.getEntry(s), nodes.size()))))
                .toList();
    }

    private double omega(double share, int nodeCount) {
        if (config.consensus().weight() == Consensus.Weight.NETWORK_SIZE) {
            return nodeCount;
        }
        return share == 0 ? 1 : 1 / share;
    }

    private List<Information> consensus(List<Information> start) {
        List<Information> values = start;
        for (int round = 0; round < config.consensus().iterations(); round++) {
            List<Information> heard = values;
            values = IntStream.range(0, heard.size())
                    .mapToObj(s -> IntStream.range(0, heard.size())
                            .mapToObj(j -> heard.get(j).times(pi.getEntry(s, j)))
                            .reduce(Information::plus)
                            .orElseThrow())
                    .toList();
        }
        return values;
    }

    /** (7) to (15), (17) and (25). */
    private Information innovation(Information node, Detections detections, int i) {
        RealMatrix cx = inverse(node.omegaX());
        RealMatrix cp = inverse(node.omegaP());
        RealVector x = cx.operate(node.qX());
        RealVector p = cp.operate(node.qP());
        double cos = Math.cos(p.getEntry(0));
        double sin = Math.sin(p.getEntry(0));
        double l1 = p.getEntry(1);
        double l2 = p.getEntry(2);
        RealMatrix s = createRealMatrix(new double[][] {{l1 * cos, -l2 * sin}, {l1 * sin, l2 * cos}});
        RealMatrix[] j = {
            createRealMatrix(new double[][] {{-l1 * sin, cos, 0}, {-l2 * cos, 0, -sin}}),
            createRealMatrix(new double[][] {{l1 * cos, sin, 0}, {-l2 * sin, 0, cos}})
        };

        RealMatrix first = s.multiply(ch).multiply(s.transpose());
        RealMatrix second = createRealMatrix(2, 2);
        for (int m = 0; m < 2; m++) {
            for (int n = 0; n < 2; n++) {
                second.setEntry(
                        m,
                        n,
                        cp.multiply(j[n].transpose())
                                .multiply(ch)
                                .multiply(j[m])
                                .getTrace());
            }
        }
        RealMatrix rx = first.add(second).add(matrix(Symmetric.of(detections.noise(i))));
        RealMatrix cy = h.multiply(cx).multiply(h.transpose()).add(rx);

        RealMatrix s1 = s.getRowMatrix(0).multiply(ch);
        RealMatrix s2 = s.getRowMatrix(1).multiply(ch);
        RealMatrix m = createRealMatrix(3, 3);
        m.setRowMatrix(0, s1.multiply(j[0]).scalarMultiply(2));
        m.setRowMatrix(1, s2.multiply(j[1]).scalarMultiply(2));
        m.setRowMatrix(2, s1.multiply(j[1]).add(s2.multiply(j[0])));
        RealMatrix rp = F.multiply(kronecker(cy, cy))
                .multiply(F.add(F_TILDE).transpose())
                .subtract(m.multiply(cp).multiply(m.transpose()));

        RealVector y = createRealVector(
                new double[] {detections.point(i).x(), detections.point(i).y()});
        RealVector residual = y.subtract(h.operate(x));
        RealVector pseudo = F.operate(stacked(residual.outerProduct(residual)))
                .subtract(F.operate(stacked(cy)))
                .add(m.operate(p));
        RealMatrix gainX = h.transpose().multiply(inverse(rx));
        RealMatrix gainP = m.transpose().multiply(inverse(rp));
        return new Information(gainX.multiply(h), gainX.operate(y), gainP.multiply(m), gainP.operate(pseudo));
    }

    /** (20) and (21). A coordinated turn has no F of its own; {@code MotionTest} checks the one that is used. */
    private Information predict(Information node, double dt) {
        RealVector x = inverse(node.omegaX()).operate(node.qX());
        RealMatrix f = linearTransition(dt);
        RealVector next = f.operate(x);
        if (config.motion().model() == MotionModel.COORDINATED_TURN) {
            f = createRealMatrix(MotionModel.COORDINATED_TURN.transition(Vector.of(x.toArray()), dt));
            next = vector(MotionModel.COORDINATED_TURN.advance(Vector.of(x.toArray()), dt));
        }
        ProcessNoise noise = config.motion().noise();
        RealMatrix omegaX = spread(node.omegaX(), f, matrix(noise.kinematics()).scalarMultiply(dt / noise.interval()));
        RealMatrix omegaP = spread(
                node.omegaP(),
                MatrixUtils.createRealIdentityMatrix(3),
                matrix(noise.extent()).scalarMultiply(dt / noise.interval()));
        return new Information(
                omegaX,
                omegaX.operate(next),
                omegaP,
                omegaP.operate(inverse(node.omegaP()).operate(node.qP())));
    }

    private static RealMatrix spread(RealMatrix omega, RealMatrix f, RealMatrix noise) {
        RealMatrix w = inverse(noise);
        return w.subtract(w.multiply(f)
                .multiply(inverse(omega.add(f.transpose().multiply(w).multiply(f))))
                .multiply(f.transpose())
                .multiply(w));
    }

    /** exp(A dt), where A makes each pair of states the derivative of the pair before; A³ = 0. */
    private RealMatrix linearTransition(double dt) {
        RealMatrix a = createRealMatrix(size, size);
        for (int i = 0; i + 2 < size; i++) {
            a.setEntry(i, i + 2, dt);
        }
        return MatrixUtils.createRealIdentityMatrix(size)
                .add(a)
                .add(a.multiply(a).scalarMultiply(0.5));
    }

    private static RealMatrix metropolis(Topology topology) {
        RealMatrix weights = MatrixUtils.createRealIdentityMatrix(topology.size());
        for (int s = 0; s < topology.size(); s++) {
            for (int k = 0; k < topology.degree(s); k++) {
                int j = topology.neighbour(s, k);
                double weight = 1.0 / (1 + Math.max(topology.degree(s), topology.degree(j)));
                weights.setEntry(s, j, weight);
                weights.addToEntry(s, s, -weight);
            }
        }
        return weights;
    }

    private static RealMatrix kronecker(RealMatrix a, RealMatrix b) {
        RealMatrix product = createRealMatrix(4, 4);
        for (int i = 0; i < 4; i++) {
            for (int j = 0; j < 4; j++) {
                product.setEntry(i, j, a.getEntry(i / 2, j / 2) * b.getEntry(i % 2, j % 2));
            }
        }
        return product;
    }

    private static RealVector stacked(RealMatrix matrix) {
        return matrix.getColumnVector(0).append(matrix.getColumnVector(1));
    }

    private static RealMatrix matrix(Symmetric matrix) {
        return createRealMatrix(matrix.toArray());
    }

    private static RealVector vector(Vector vector) {
        return createRealVector(vector.toArray());
    }
}

package dev.ambit.filter.fit;

import static dev.ambit.filter.fit.Joint.VX;
import static dev.ambit.filter.fit.Joint.VY;

import dev.ambit.math.Normal;
import dev.ambit.math.Vec2;
import dev.ambit.model.Observation;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.Doppler;
import dev.ambit.model.sensor.Mark;
import dev.ambit.model.sensor.Marks;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * Measures the velocity by one sensor's speeds along its rays.
 *
 * <p>On a rigid body these lie on a line over the rays' angles. Its height is the speed along the mean ray, and its
 * slope is the speed across that ray, confounded with the body's turning. Wheels and limbs lie off the line, so it is
 * fitted under Student's distribution, from the median. The state then takes in the height and the slope alone, each
 * with an error that all the detections share, so that their number cannot make it sure.
 */
final class DopplerUpdate {
    /** In rad/s: the standard deviation of a body's rate of turn. */
    private static final double TURN_RATE = 0.3;

    /** Detections on one body err together: however many there are, they count as no more than this. */
    private static final double INDEPENDENT = 4;

    /** The probability that a detection is not of the body: of a wheel, a limb or the road. */
    private static final double OFF_BODY = 0.2;

    /** The probability that a fit to many detections has followed such ones. */
    private static final double MISLED = 0.01;

    /** Of Student's distribution. */
    private static final double FREEDOM = 3;

    private static final int ROUNDS = 5;

    private final Doppler doppler;
    private final View view;
    private final double range;
    private final Vec2 along;
    private final Vec2 across;

    /** For each detection with a speed: that speed, and the sine and cosine of its ray's angle from the mean ray. */
    private final double[] speeds;

    private final double[] sines;
    private final double[] cosines;
    private int count;

    /**
     * A line through what the speeds exceed their prediction by.
     *
     * @param sine of the ray at which the height is taken, which makes its error independent of the slope's
     * @param scatter the variance of one detection about the line
     * @param leverage the weighted sum of the squared sines about {@code sine}
     */
    private record Line(double sine, double height, double slope, double scatter, double leverage) {}

    private DopplerUpdate(View view, Vec2 sensor, Doppler doppler) {
        this.view = view;
        this.doppler = doppler;
        range = view.mean().minus(sensor).length();
        along = view.mean().minus(sensor).times(1 / range);
        across = new Vec2(-along.y(), along.x());
        speeds = new double[view.count()];
        sines = new double[view.count()];
        cosines = new double[view.count()];
        Marks marks = view.observation().detections().marks();
        for (int i = 0; i < view.count(); i++) {
            Vec2 ray = view.points().get(i).minus(sensor);
            speeds[count] = marks.get(Mark.DOPPLER, i);
            sines[count] = ray.dot(across) / ray.length();
            cosines[count] = ray.dot(along) / ray.length();
            count += Double.isFinite(speeds[count] + sines[count]) ? 1 : 0;
        }
    }

    /** Corrects the hypotheses by a view, if it has speeds and they have a velocity. */
    static void apply(List<Hypothesis> hypotheses, View view, TrackerConfig config) {
        Observation seen = view.observation();
        Vec2 sensor = seen.position();
        if (sensor != null
                && seen.detections().marks().has(Mark.DOPPLER)
                && hypotheses.get(0).state.size() > VY) {
            var update = new DopplerUpdate(
                    view, sensor, config.nodes().get(seen.node()).sensor().doppler());
            if (update.count > 0) {
                hypotheses.forEach(update::correct);
            }
        }
    }

    private void correct(Hypothesis hypothesis) {
        Joint state = hypothesis.state;
        Vec2 predicted = state.velocity();
        double turning = Math.pow(TURN_RATE * range, 2);
        Line line = fit(excess(predicted), state.velocityCovariance().quadratic(across) + turning);

        double lever = view.mean().minus(state.centre()).dot(across);
        double noise = line.scatter * (1.0 / count + 1 / INDEPENDENT) + Math.pow(TURN_RATE * lever, 2);
        Vec2 ray = along.plus(across.times(line.sine));
        hypothesis.logWeight += measure(state, ray, line.height, noise, doppler.limit());
        if (count > 2 && line.leverage > 0) {
            double residual = line.slope - state.velocity().minus(predicted).dot(across);
            double slopeNoise = line.scatter / line.leverage * (1 + count / INDEPENDENT) + turning;
            hypothesis.logWeight += measure(state, across, residual, slopeNoise, Double.POSITIVE_INFINITY);
        }
    }

    /** By how much each speed exceeds that of a velocity, unwrapped to lie together. */
    private double[] excess(Vec2 velocity) {
        double[] excess = new double[count];
        for (int i = 0; i < count; i++) {
            excess[i] = speeds[i] - cosines[i] * velocity.dot(along) - sines[i] * velocity.dot(across);
        }
        if (Double.isFinite(doppler.limit())) {
            double toAngle = Math.PI / doppler.limit();
            Vec2 sum = Vec2.ZERO;
            for (double speed : excess) {
                sum = sum.plus(new Vec2(1, 0).rotated(speed * toAngle));
            }
            double middle = sum.angle() / toAngle;
            Arrays.setAll(excess, i -> middle + doppler.wrapped(excess[i] - middle));
        }
        return excess;
    }

    /** Reweighted least squares, with the scatter learnt too, since it is far above the noise on a walker. */
    private Line fit(double[] excess, double slopeVariance) {
        double median = new Median().evaluate(excess);
        double[] squares =
                Arrays.stream(excess).map(x -> (x - median) * (x - median)).toArray();
        Line line = new Line(0, median, 0, doppler.noise() + new Median().evaluate(squares), 0);
        for (int round = 0; round < ROUNDS; round++) {
            double total = 0, s = 0, e = 0, ss = 0, se = 0, ee = 0;
            for (int i = 0; i < count; i++) {
                double residual = excess[i] - line.height - line.slope * (sines[i] - line.sine);
                double weight = (FREEDOM + 1) / (FREEDOM + residual * residual / line.scatter);
                double value = excess[i] - median;
                total += weight;
                s += weight * sines[i];
                e += weight * value;
                ss += weight * sines[i] * sines[i];
                se += weight * sines[i] * value;
                ee += weight * value * value;
            }
            double leverage = ss - s * s / total;
            double moment = se - s * e / total;
            // The slope's prior keeps a line through two or three detections from following one of them.
            double slope = moment / (leverage + line.scatter / slopeVariance);
            double rest = ee - e * e / total - slope * (2 * moment - slope * leverage);
            double scatter = Math.max(doppler.noise(), rest / Math.max(1, count - 1));
            boolean last = round == ROUNDS - 1 && leverage > 0;
            line = new Line(s / total, median + e / total, last ? moment / leverage : slope, scatter, leverage);
        }
        return line;
    }

    /**
     * Mixes the Kalman updates for each speed that wraps to the one measured, and for a speed that is not the body's,
     * and so lies between rest and about twice its own. While several fit, little is learnt and nothing is staked.
     *
     * @return the log-density of the residual
     */
    private double measure(Joint state, Vec2 direction, double residual, double noise, double limit) {
        double[] k = state.column(VX, direction.x(), direction.y());
        double variance = direction.x() * k[VX] + direction.y() * k[VY] + noise;
        if (variance > limit * limit) {
            return -Math.log(2 * limit);
        }
        double predicted = state.velocity().dot(direction);
        double stray = MISLED + Math.pow(OFF_BODY, (count + 1) / 2.0);
        double total = Double.MIN_NORMAL, step = 0, spread = 0;
        int wraps = Double.isFinite(limit) ? 2 : 0;
        for (int wrap = -wraps; wrap <= wraps; wrap++) {
            double offset = wrap == 0 ? residual : residual + 2 * wrap * limit;
            double speed = Math.max(Math.abs(predicted), Math.abs(predicted + residual));
            for (int off = 0; off < 2; off++) {
                double wide = variance + off * (speed * speed / 4 + noise);
                double weight = (off == 0 ? 1 - stray : stray) * Normal.density(offset, wide);
                total += weight;
                step += weight * offset / wide;
                spread += weight * (offset * offset / wide - 1) / wide;
            }
        }
        state.update(k, step / total, spread / total - step * step / (total * total));
        return Math.log(total);
    }
}

package dev.ambit.tracking.association.course;

import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;

/** One hypothesis of where a track is and how it moves, with its weight among the others. */
public record Way(double weight, Vec2 place, Sym2 placeDoubt, Vec2 velocity, Sym2 velocityDoubt) {
    private static final Sym2 NONE = Sym2.isotropic(0);

    static Way of(double weight, Estimate estimate) {
        Symmetric doubt = estimate.kinematics().covariance();
        return new Way(weight, estimate.position(), doubt.block2(), estimate.velocity(), velocityDoubt(estimate));
    }

    static Way standing(double weight, Estimate last) {
        return new Way(weight, last.position(), last.kinematics().covariance().block2(), Vec2.ZERO, NONE);
    }

    /** An estimate that is told its velocity, within some doubt. */
    static Way given(double weight, Estimate estimate, Vec2 velocity, Sym2 doubt) {
        Symmetric joint = estimate.kinematics().covariance();
        Sym2 precision = velocityDoubt(estimate).plus(doubt).inverse();
        Vec2 east = new Vec2(joint.get(0, 2), joint.get(0, 3));
        Vec2 north = new Vec2(joint.get(1, 2), joint.get(1, 3));
        Vec2 surprise = precision.times(velocity.minus(estimate.velocity()));
        var learnt = new Sym2(precision.quadratic(east), east.dot(precision.times(north)), precision.quadratic(north));
        return new Way(
                weight,
                estimate.position().plus(new Vec2(east.dot(surprise), north.dot(surprise))),
                joint.block2().plus(learnt.times(-1)),
                velocity.minus(doubt.times(surprise)),
                doubt);
    }

    static Sym2 velocityDoubt(Estimate estimate) {
        Symmetric doubt = estimate.kinematics().covariance();
        return doubt.size() < 4 ? NONE : new Sym2(doubt.get(2, 2), doubt.get(2, 3), doubt.get(3, 3));
    }

    Way times(double factor) {
        return new Way(factor * weight, place, placeDoubt, velocity, velocityDoubt);
    }

    /** The standard deviation of its place, in the direction in which that is largest. */
    public double doubt() {
        return Math.sqrt(placeDoubt.largerEigenvalue());
    }
}

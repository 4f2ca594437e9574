package dev.ambit.evaluation;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.MotionModel;

/** The object at one scan. Its acceleration and turn rate are those that brought it from the scan before. */
public record Truth(double time, Body body, Vec2 velocity, Vec2 acceleration, double turnRate) {
    /** The kinematic state as a motion model orders it. */
    public Vector kinematics(MotionModel model) {
        Vec2 at = body.centre();
        return switch (model) {
            case STATIONARY -> Vector.of(at.x(), at.y());
            case CONSTANT_VELOCITY -> Vector.of(at.x(), at.y(), velocity.x(), velocity.y());
            case CONSTANT_ACCELERATION ->
                Vector.of(at.x(), at.y(), velocity.x(), velocity.y(), acceleration.x(), acceleration.y());
            case COORDINATED_TURN -> Vector.of(at.x(), at.y(), velocity.x(), velocity.y(), turnRate);
        };
    }

    /** The body a moment later or earlier, if it goes straight on. */
    Body bodyAfter(double seconds) {
        return seconds == 0
                ? body
                : new Body(
                        body.shape(), body.centre().plus(velocity.times(seconds)), body.orientation(), body.semiAxes());
    }

    Vector extent() {
        return Vector.of(
                body.orientation(), body.semiAxes().x(), body.semiAxes().y());
    }
}

package dev.ambit.evaluation;

import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Estimate;
import dev.ambit.model.Shape;
import java.util.List;

/** An ellipse or a rectangle in the plane: an object as it is, or as it is estimated to be. */
public record Body(Shape shape, Vec2 centre, double orientation, Vec2 semiAxes) {
    private static final List<Vec2> UNIT_CORNERS =
            List.of(new Vec2(1, 1), new Vec2(-1, 1), new Vec2(-1, -1), new Vec2(1, -1));

    public static Body of(Shape shape, Estimate estimate) {
        return new Body(shape, estimate.position(), estimate.orientation(), estimate.semiAxes());
    }

    /** X = R diag(l₁², l₂²) Rᵀ. */
    public Sym2 shapeMatrix() {
        return Sym2.diagonal(semiAxes.x() * semiAxes.x(), semiAxes.y() * semiAxes.y())
                .rotated(orientation);
    }

    /** In order round the rectangle, or round the box of an ellipse. */
    public List<Vec2> corners() {
        return UNIT_CORNERS.stream().map(this::fromUnit).toList();
    }

    /** From the frame in which the body is the unit circle, or the square from −1 to 1. */
    Vec2 fromUnit(Vec2 h) {
        return centre.plus(new Vec2(h.x() * semiAxes.x(), h.y() * semiAxes.y()).rotated(orientation));
    }

    Vec2 toUnit(Vec2 point) {
        Vec2 local = point.minus(centre).rotated(-orientation);
        return new Vec2(local.x() / semiAxes.x(), local.y() / semiAxes.y());
    }
}

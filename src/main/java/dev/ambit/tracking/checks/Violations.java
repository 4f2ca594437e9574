package dev.ambit.tracking.checks;

import dev.ambit.math.Sym2;
import dev.ambit.math.Symmetric;
import dev.ambit.math.Vec2;
import dev.ambit.model.Frame;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Collects what is wrong with a request, so that one reply can name it all. */
final class Violations {
    /** Beyond this a double no longer holds a micrometre, and the filters' fourth powers near overflow. */
    static final double LARGEST_COORDINATE = 1e9;

    private static final double SMALLEST_VARIANCE = 1e-20;
    private static final double LARGEST_VARIANCE = LARGEST_COORDINATE * LARGEST_COORDINATE;
    private static final int MOST = 20;

    private final List<Violation> found = new ArrayList<>();

    void add(String pointer, String detail) {
        if (found.size() < MOST) {
            found.add(new Violation(pointer, detail));
        }
    }

    boolean require(boolean condition, String pointer, String detail) {
        if (!condition) {
            add(pointer, detail);
        }
        return condition;
    }

    void positive(double value, String pointer) {
        if (!(value > 0 && value <= LARGEST_VARIANCE)) {
            add(pointer, "must be above 0 and at most 1e18, not " + value);
        }
    }

    void notNegative(double value, String pointer) {
        if (!(value >= 0 && value <= LARGEST_VARIANCE)) {
            add(pointer, "must be between 0 and 1e18, not " + value);
        }
    }

    static boolean isCoordinate(double value) {
        return Math.abs(value) <= LARGEST_COORDINATE;
    }

    void coordinate(double value, String pointer) {
        if (!isCoordinate(value)) {
            add(
                    pointer,
                    Double.isNaN(value)
                            ? "must be a finite number, not NaN or null"
                            : "must be a finite number within ±1e9, not " + value);
        }
    }

    void point(Vec2 point, String pointer) {
        coordinate(point.x(), pointer + "/0");
        coordinate(point.y(), pointer + "/1");
    }

    void place(Vec2 place, String pointer) {
        require(Math.abs(place.x()) <= 360, pointer + "/0", "must be a longitude in degrees, not " + place.x());
        require(
                Math.abs(place.y()) <= 90,
                pointer + "/1",
                "must be a latitude within ±90°, not " + place.y() + "; longitude comes first");
    }

    void covariance(Symmetric matrix, int size, String pointer) {
        if (hasSize(matrix, size, pointer)
                && require(
                        matrix.isPositiveDefinite(),
                        pointer,
                        "is not positive definite: variances must be above 0, and correlations within ±1")) {
            require(
                    IntStream.range(0, size)
                            .allMatch(
                                    i -> matrix.get(i, i) >= SMALLEST_VARIANCE && matrix.get(i, i) <= LARGEST_VARIANCE),
                    pointer,
                    "must have variances between 1e-20 and 1e18");
        }
    }

    void processNoise(Symmetric matrix, int size, String pointer) {
        if (hasSize(matrix, size, pointer)
                && require(
                        matrix.isPositiveSemidefinite(),
                        pointer,
                        "is not positive semidefinite: variances must be at least 0, and correlations within ±1")) {
            require(
                    IntStream.range(0, size).allMatch(i -> matrix.get(i, i) <= LARGEST_VARIANCE),
                    pointer,
                    "must have variances of at most 1e18");
        }
    }

    void detectionNoise(Sym2 noise, Frame frame, String pointer) {
        covariance(Symmetric.of(noise), 2, pointer);
        require(
                frame != Frame.POLAR || noise.yy() <= 1,
                pointer,
                "must have a bearing variance of at most 1; it is in rad², not degrees");
    }

    private boolean hasSize(Symmetric matrix, int size, String pointer) {
        return require(
                matrix.size() == size,
                pointer,
                "must be " + size + " × " + size + ", not " + matrix.size() + " × " + matrix.size());
    }

    void refuseIfAny() {
        if (!found.isEmpty()) {
            throw Refusal.invalid(found);
        }
    }
}

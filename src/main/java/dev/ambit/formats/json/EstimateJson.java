package dev.ambit.formats.json;

import dev.ambit.math.Gaussian;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import dev.ambit.model.MotionModel;
import tools.jackson.core.JsonGenerator;

/** {@code kinematics} and {@code extent}, which have one form in a prior and in an update. */
final class EstimateJson {
    private EstimateJson() {}

    static Estimate read(JsonValue value, MotionModel model) {
        JsonValue estimate = value.object("kinematics", "extent");
        return new Estimate(kinematics(estimate.get("kinematics"), model), extent(estimate.get("extent")));
    }

    /** Rates that are left out are zero. */
    private static Gaussian kinematics(JsonValue value, MotionModel model) {
        JsonValue kinematics = value.object("position", "velocity", "acceleration", "turnRate", "covariance");
        Vec2 position = kinematics.get("position").point();
        Vec2 velocity = state(kinematics.get("velocity"), model != MotionModel.STATIONARY, model)
                .or(JsonValue::point, Vec2.ZERO);
        Vec2 acceleration = state(kinematics.get("acceleration"), model == MotionModel.CONSTANT_ACCELERATION, model)
                .or(JsonValue::point, Vec2.ZERO);
        double turnRate = state(kinematics.get("turnRate"), model == MotionModel.COORDINATED_TURN, model)
                .or(JsonValue::number, 0.0);
        double fifth = model == MotionModel.COORDINATED_TURN ? turnRate : acceleration.x();
        double[] mean = {position.x(), position.y(), velocity.x(), velocity.y(), fifth, acceleration.y()};
        return new Gaussian(
                Vector.copyOf(mean, 0, model.dimension()),
                kinematics.get("covariance").covariance(model.dimension()));
    }

    private static JsonValue state(JsonValue value, boolean inModel, MotionModel model) {
        if (value.isPresent() && !inModel) {
            throw value.invalid("is no part of a " + Json.name(model) + " model: remove it, or change motion.model");
        }
        return value;
    }

    private static Gaussian extent(JsonValue value) {
        JsonValue extent = value.object("orientation", "semiAxes", "covariance");
        Vec2 semiAxes = extent.get("semiAxes").pair();
        return new Gaussian(
                Vector.of(extent.get("orientation").number(), semiAxes.x(), semiAxes.y()),
                extent.get("covariance").covariance(3));
    }

    static void writeFields(JsonGenerator out, Estimate estimate) {
        Vector state = estimate.kinematics().mean();
        out.writeObjectPropertyStart("kinematics");
        Json.pair(out, "position", estimate.position());
        if (state.size() > MotionModel.STATIONARY.dimension()) {
            Json.pair(out, "velocity", estimate.velocity());
        }
        if (state.size() == MotionModel.CONSTANT_ACCELERATION.dimension()) {
            Json.pair(out.writeName("acceleration"), state.get(4), state.get(5));
        } else if (state.size() == MotionModel.COORDINATED_TURN.dimension()) {
            out.writeNumberProperty("turnRate", state.get(4));
        }
        Json.matrix(out, "covariance", estimate.kinematics().covariance());
        out.writeEndObject();

        out.writeObjectPropertyStart("extent").writeNumberProperty("orientation", estimate.orientation());
        Json.pair(out, "semiAxes", estimate.semiAxes());
        Json.matrix(out, "covariance", estimate.extent().covariance());
        out.writeEndObject();
    }
}

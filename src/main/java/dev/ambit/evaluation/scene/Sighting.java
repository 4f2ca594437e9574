package dev.ambit.evaluation.scene;

import dev.ambit.evaluation.Body;
import dev.ambit.model.Shape;
import dev.ambit.tracking.TrackEstimate;

/** What scoring needs of a published track. No score depends on the shape. */
record Sighting(long id, Body body, boolean coasting) {
    static Sighting of(TrackEstimate track) {
        return new Sighting(track.id(), Body.of(Shape.ELLIPSE, track.estimate()), track.isCoasting());
    }

    double distanceTo(TrueObject object) {
        return body.centre().minus(object.centre()).length();
    }
}

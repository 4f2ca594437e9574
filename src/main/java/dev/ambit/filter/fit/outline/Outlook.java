package dev.ambit.filter.fit.outline;

import dev.ambit.filter.Edges;
import dev.ambit.math.Vec2;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * How a rectangle looked in one scan.
 *
 * @param eye where the sensors were, on average, from the detections
 */
public record Outlook(Edges edges, Vec2 eye) {
    public static final int STORED_LENGTH = 3 + 3 * Edges.SIDES;

    public static Outlook read(DoubleBuffer source) {
        var eye = new Vec2(source.get(), source.get());
        double orientation = source.get();
        Edges.Side[] sides = new Edges.Side[Edges.SIDES];
        Arrays.setAll(sides, k -> new Edges.Side(source.get(), source.get(), source.get()));
        return new Outlook(new Edges(orientation, List.of(sides)), eye);
    }

    public void write(DoubleBuffer target) {
        target.put(eye.x()).put(eye.y()).put(edges.orientation());
        edges.sides()
                .forEach(side -> target.put(side.distance()).put(side.seen()).put(side.variance()));
    }

    /** With the edges measured from a point that lies this far from the present one. */
    public Outlook from(Vec2 offset) {
        return new Outlook(edges.from(offset), eye);
    }
}

package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/** A spatial index of numbered things that have a size: tracks and clusters, which are far fewer than detections. */
final class Neighbours {
    private final HPRtree tree = new HPRtree();

    Neighbours(int count, IntFunction<Envelope> bounds) {
        for (int i = 0; i < count; i++) {
            tree.insert(bounds.apply(i), i);
        }
    }

    int[] holding(Vec2 point) {
        return touching(new Envelope(point.x(), point.x(), point.y(), point.y()));
    }

    /** In ascending order. */
    int[] touching(Envelope box) {
        IntStream.Builder found = IntStream.builder();
        tree.query(box, item -> found.add((Integer) item));
        return found.build().sorted().toArray();
    }
}

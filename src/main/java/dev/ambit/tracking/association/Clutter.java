package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * The density of false detections, estimated from the part of a scan that is near no track.
 *
 * <p>New objects are in that part too, so it counts occupied cells and not points: an object then weighs no more than
 * a few false detections. A Poisson density λ leaves a cell of area A empty with probability exp(−λA).
 */
final class Clutter {
    /** A window grows until it holds this many occupied cells. */
    private static final int ENOUGH = 20;

    /** The sides of the first window, and of the least area that a scene is taken to have, in cells. */
    private static final int FIRST_WINDOW = 10;

    private static final int LEAST_SCENE = 24;

    /** Past this share of occupied cells, the cells are too large to count with. */
    private static final double CROWDED = 0.5;

    private static final int MOST_HALVINGS = 5;

    /** The estimate is unsure, and low where a window reaches out of the sensors' view. Too low makes false tracks. */
    private static final double CAUTION = 1.4;

    private final Cloud cloud;
    private final double side;
    private final int[] occupied;
    private final Envelope scene;
    private final Grid index;

    /** @param background in cells as long as a typical object */
    Clutter(Cloud cloud, Grid background) {
        this.cloud = cloud;
        var cells = background;
        for (int i = 0; i < MOST_HALVINGS && cells.crowding() > CROWDED; i++) {
            cells = cells.finer(cloud);
        }
        side = cells.side();
        occupied = cells.representatives();
        scene = new Envelope();
        for (int i : occupied) {
            scene.expandToInclude(cloud.x(i), cloud.y(i));
        }
        scene.expandBy(side / 2);
        double spacing = Math.sqrt(scene.getArea() / Math.max(1, occupied.length));
        index = new Grid(cloud, occupied, Math.max(FIRST_WINDOW * side / 2, spacing));
    }

    /** Over the whole scene, for each m². */
    double meanDensity() {
        double least = LEAST_SCENE * side;
        return occupied.length < ENOUGH
                ? (occupied.length + 1) / (Math.max(scene.getWidth(), least) * Math.max(scene.getHeight(), least))
                : density(occupied.length, scene);
    }

    /** About how many false detections the scan has. */
    int count() {
        return occupied.length;
    }

    /** Near a place, for each m². */
    double densityAt(Vec2 place) {
        var window = new Envelope(place.x(), place.x(), place.y(), place.y());
        window.expandBy(FIRST_WINDOW * side / 2);
        while (occupied.length > ENOUGH && !window.covers(scene)) {
            int count = 0;
            for (int i : index.near(window)) {
                count += window.contains(cloud.x(i), cloud.y(i)) ? 1 : 0;
            }
            if (count >= ENOUGH) {
                return density(count, window.intersection(scene));
            }
            window.expandBy(window.getWidth() / 2);
        }
        return meanDensity();
    }

    private double density(int count, Envelope over) {
        // A few cells close together are more likely a large object than a small scene.
        double least = FIRST_WINDOW * side * 0.7;
        double cells = Math.max(over.getWidth(), least) * Math.max(over.getHeight(), least) / (side * side);
        return CAUTION * -Math.log1p(-Math.min(count / cells, 0.95)) / (side * side);
    }
}

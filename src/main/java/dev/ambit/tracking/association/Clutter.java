package dev.ambit.tracking.association;

import dev.ambit.math.Vec2;
import org.locationtech.jts.geom.Envelope;

/**
 * The density of false detections, estimated from the part of a scan that no likely track explains.
 *
 * <p>New objects are in that part too, so it counts occupied cells and not points: an object then weighs no more than
 * a few false detections. A Poisson density λ leaves a cell of area A empty with probability exp(−λA).
 */
final class Clutter {
    /** A window grows from a side of so many cells until it holds enough occupied ones. */
    private static final int FIRST_WINDOW = 10;

    private static final int ENOUGH = 20;

    /** In object lengths: the least side of a scene, and that of a scene in which there is only one thing. */
    private static final double LEAST_SCENE = 4;

    private static final double LONELY_SCENE = 24;

    /** Past this share of occupied cells, the cells are too large to count with. */
    private static final double CROWDED = 0.5;

    private static final int MOST_HALVINGS = 5;

    /** The estimate is unsure, and low where a window reaches out of the sensors' view. Too low makes false tracks. */
    private static final double CAUTION = 1.4;

    private final Cloud cloud;
    private final double objectLength;
    private final double side;
    private final int[] occupied;
    private final Envelope scene;
    private final Grid index;

    /** @param background in cells as long as a typical object */
    Clutter(Cloud cloud, Grid background) {
        this.cloud = cloud;
        objectLength = background.side();
        scene = cloud.bounds(background.representatives());
        scene.expandBy(objectLength / 2);
        Grid cells = background;
        for (int i = 0; i < MOST_HALVINGS && isCrowded(cells); i++) {
            cells = cells.finer(cloud);
        }
        side = cells.side();
        occupied = cells.representatives();
        double spacing = Math.sqrt(scene.getArea() / Math.max(1, occupied.length));
        index = new Grid(cloud, occupied, Math.max(FIRST_WINDOW * side / 2, spacing));
    }

    private boolean isCrowded(Grid cells) {
        double covered = cells.occupied() * cells.side() * cells.side();
        return cells.crowding() > CROWDED || covered > CROWDED * area(scene, LEAST_SCENE * objectLength);
    }

    /** Over the whole scene, for each m². The fewer cells are occupied, the less they tell of the scene's size. */
    double meanDensity() {
        int count = occupied.length + 1;
        return density(count, area(scene, objectLength * Math.max(LEAST_SCENE, LONELY_SCENE / Math.sqrt(count))));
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
                return density(count, area(window.intersection(scene), FIRST_WINDOW * side * 0.7));
            }
            window.expandBy(window.getWidth() / 2);
        }
        return meanDensity();
    }

    /** A few cells close together are more likely a large object than a small scene, so sides have a floor. */
    private static double area(Envelope box, double leastSide) {
        return Math.max(box.getWidth(), leastSide) * Math.max(box.getHeight(), leastSide);
    }

    private double density(int count, double area) {
        return CAUTION * -Math.log1p(-Math.min(count * side * side / area, 0.95)) / (side * side);
    }
}

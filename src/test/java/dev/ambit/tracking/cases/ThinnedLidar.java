package dev.ambit.tracking.cases;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.Node;
import dev.ambit.tracking.cases.Screenplay.Echo;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A lidar whose user has removed the ground and the heights, and kept one point in each cell of a grid. Its rays meet
 * boxes: one for most things, and a body with a narrower cabin for a car.
 *
 * @param spacing between its beams, in degrees
 * @param cell of the grid, in metres
 */
record ThinnedLidar(Node node, double height, double spacing, double cell) {
    private static final int COLUMNS = 900;
    private static final double LOWEST = -35;
    private static final double HIGHEST = 5;
    private static final double NOISE = 0.02;
    private static final double DROP_OUT = 0.08;

    /** What lies lower went with the ground. */
    private static final double CLEARANCE = 0.25;

    /** A box in its mover's frame, with the lidar's place in that frame. */
    private record Block(Mover mover, Vec2 eye, double heading, Vec3 least, Vec3 most) {}

    /** Where a column of rays is over a block, as distances in the plane. */
    private record Passage(Block block, double entry, double exit) {}

    List<Echo> scan(Screenplay play, double time) {
        List<Block> blocks =
                play.movers().stream().flatMap(mover -> blocks(mover, time)).toList();
        double range = node.fieldOfView() == null
                ? Double.POSITIVE_INFINITY
                : node.fieldOfView().range();
        Map<List<Double>, Echo> kept = new LinkedHashMap<>();
        for (int column = 0; column < COLUMNS; column++) {
            double bearing = 2 * Math.PI * (column + 0.25) / COLUMNS;
            List<Passage> passages = blocks.stream()
                    .map(block -> passage(block, bearing))
                    .filter(passage -> passage.entry < passage.exit)
                    .toList();
            for (double elevation = LOWEST; elevation < HIGHEST && !passages.isEmpty(); elevation += spacing) {
                Passage hit = first(passages, Math.tan(Math.toRadians(elevation)));
                if (hit != null && hit.entry < range && !play.chance(DROP_OUT)) {
                    Vec2 place = node.position().plus(new Vec2(hit.entry + play.normal(NOISE), 0).rotated(bearing));
                    kept.putIfAbsent(
                            List.of(Math.floor(place.x() / cell), Math.floor(place.y() / cell)),
                            new Echo(place, hit.block.mover));
                }
            }
        }
        return List.copyOf(kept.values());
    }

    private Stream<Block> blocks(Mover mover, double time) {
        Vec2 eye = mover.toLocal(node.position(), time);
        double heading = mover.heading(time);
        double x = mover.length() / 2;
        double y = mover.width() / 2;
        boolean car = mover.kind().equals("car");
        double belt = (car ? 0.6 : 1) * mover.height();
        var body = new Block(mover, eye, heading, new Vec3(-x, -y, CLEARANCE), new Vec3(x, y, belt));
        var cabin = new Block(
                mover, eye, heading, new Vec3(-0.7 * x, -0.85 * y, belt), new Vec3(0.4 * x, 0.85 * y, mover.height()));
        return car ? Stream.of(body, cabin) : Stream.of(body);
    }

    private static Passage passage(Block block, double bearing) {
        Vec2 ray = new Vec2(1, 0).rotated(bearing - block.heading);
        var all = new Passage(block, 0, Double.POSITIVE_INFINITY);
        Passage along = between(all, block.least.x() - block.eye.x(), block.most.x() - block.eye.x(), ray.x());
        return between(along, block.least.y() - block.eye.y(), block.most.y() - block.eye.y(), ray.y());
    }

    private @Nullable Passage first(List<Passage> passages, double slope) {
        return passages.stream()
                .map(over -> between(over, over.block.least.z() - height, over.block.most.z() - height, slope))
                .filter(inside -> inside.entry < inside.exit)
                .min(Comparator.comparingDouble(Passage::entry))
                .orElse(null);
    }

    /** The part of a passage in which rate × distance is between two bounds. */
    private static Passage between(Passage passage, double low, double high, double rate) {
        return new Passage(
                passage.block,
                Math.max(passage.entry, Math.min(low / rate, high / rate)),
                Math.min(passage.exit, Math.max(low / rate, high / rate)));
    }
}

package dev.ambit.api.demo;

import dev.ambit.math.Vec2;
import java.util.List;
import java.util.stream.IntStream;

/** Land for the harbour demo, as masks. It lies well outside the basin, so that no ship runs aground. */
final class Coast {
    private static final double METRES_BETWEEN_CORNERS = 70;
    private static final int LEAST_CORNERS = 36;

    /** Capes and coves: for each, how many there are round an island, and their size as a share of its radius. */
    private static final double[][] WAVES = {{3, 0.07}, {7, 0.06}, {13, 0.035}, {23, 0.018}, {41, 0.008}};

    private Coast() {}

    static List<List<Vec2>> islands() {
        return List.of(
                island(new Vec2(-3650, 1350), 1750),
                island(new Vec2(3450, -1850), 1750),
                island(new Vec2(2080, 560), 150),
                island(new Vec2(-1900, -1250), 110));
    }

    private static List<Vec2> island(Vec2 centre, double radius) {
        int corners = Math.max(LEAST_CORNERS, (int) (2 * Math.PI * radius / METRES_BETWEEN_CORNERS));
        return IntStream.range(0, corners)
                .mapToObj(corner -> {
                    double bearing = 2 * Math.PI * corner / corners;
                    double reach = radius;
                    for (double[] wave : WAVES) {
                        reach += radius * wave[1] * Math.sin(wave[0] * (bearing + centre.x()));
                    }
                    Vec2 place = centre.plus(new Vec2(reach, 0).rotated(bearing));
                    return new Vec2((int) place.x(), (int) place.y());
                })
                .toList();
    }
}

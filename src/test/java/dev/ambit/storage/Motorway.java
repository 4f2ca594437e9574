package dev.ambit.storage;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.tracking.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Cars that come and go, one to a lane. A fixture holds the first scans as release 1 took them in, so it must not change. */
final class Motorway {
    static final double LANE = 12;

    /** For each car, its first scan and the one after its last. */
    private static final int[][] STAYS = {
        {0, 99}, {0, 6}, {0, 99}, {7, 9}, {8, 99}, {8, 99}, {8, 11}, {14, 99}, {14, 99}, {22, 99}, {23, 99}, {30, 99}
    };

    private Motorway() {}

    static Input scan(int number) {
        return scan(number, number / 4.0);
    }

    /** With the cars of a scan, at any time. */
    static Input scan(int number, double time) {
        var random = new Random(7919L * number);
        List<Vec2> points = new ArrayList<>();
        for (int car = 0; car < STAYS.length; car++) {
            for (int k = 0; k < 8 + car && number >= STAYS[car][0] && number < STAYS[car][1]; k++) {
                points.add(new Vec2(
                        3 * time + 4 * (random.nextDouble() - 0.5), LANE * car + 1.8 * (random.nextDouble() - 0.5)));
            }
        }
        return new Input.PostScan(new Report(time, List.of(Batch.of("a", Points.of(points)))), 0);
    }
}

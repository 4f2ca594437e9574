package dev.ambit.api.demo;

import dev.ambit.math.Vec2;
import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.Zone;
import java.util.List;

/** What the junction demo counts: on each arm a line near the crossing, and a zone behind it where traffic queues. */
final class JunctionPlaces {
    /** Counter-clockwise from +x. */
    private static final List<String> ARMS = List.of("East", "North", "West", "South");

    /** Metres from the middle of the road to its kerb. */
    private static final double KERB = 10;

    /** Metres along an arm from the middle of the junction. */
    private static final double LINE = 17;

    private static final double ZONE_START = 23;
    private static final double ZONE_END = 38;

    private JunctionPlaces() {}

    static List<Zone> zones() {
        return ARMS.stream()
                .map(arm -> new Zone(
                        arm,
                        List.of(
                                on(arm, ZONE_START, -KERB),
                                on(arm, ZONE_END, -KERB),
                                on(arm, ZONE_END, KERB),
                                on(arm, ZONE_START, KERB))))
                .toList();
    }

    /** Traffic that comes to the junction crosses to the right. */
    static List<CountingLine> lines() {
        return ARMS.stream()
                .map(arm -> new CountingLine(arm + " arm", on(arm, LINE, KERB), on(arm, LINE, -KERB)))
                .toList();
    }

    private static Vec2 on(String arm, double along, double across) {
        Vec2 place = new Vec2(along, across).rotated(ARMS.indexOf(arm) * Math.PI / 2);
        return new Vec2(Math.rint(place.x()), Math.rint(place.y()));
    }
}

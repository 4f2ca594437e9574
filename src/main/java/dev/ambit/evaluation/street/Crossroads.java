package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A junction with traffic lights, as lidars see it ten times a second from time 0. The seed decides the ground, the
 * scenery and the traffic, and each iteration gives the same frames. They never end, unless a lidar rides on a car: then
 * they end as that car leaves.
 *
 * <pre>{@code
 * Crossroads junction = Crossroads.of(1, SimulatedLidar.onMasts(2, LidarModel.spinning(32, 900)));
 * TrackerConfig config = junction.config();
 * junction.frames().limit(300).map(StreetFrame::report).forEach(report -> ...);
 * }</pre>
 *
 * <p>The roads run along x and y, and are 20.6 m wide. A car that is parked 24 m east of the middle pulls out at the
 * first gap after 20 s.
 *
 * @param roadUsers about how many are within 60 m of the middle, parked cars included
 * @param firstRed how long the road along x has red from 12 s on, in seconds; at least the usual 28
 * @param wind 0 for calm, and 1 for a fresh breeze, which moves a tree's crown by 0.2 m
 * @param rain from 0 for dry to 1 for heavy
 */
public record Crossroads(
        long seed, List<SimulatedLidar> lidars, int roadUsers, double firstRed, double wind, double rain)
        implements Iterable<StreetFrame> {
    /** Frames a second. */
    public static final int RATE = 10;

    public static final double PERIOD = 1.0 / RATE;

    public Crossroads {
        lidars = List.copyOf(lidars);
    }

    /** With 30 road users, on a dry day with a breeze. */
    public static Crossroads of(long seed, List<SimulatedLidar> lidars) {
        return new Crossroads(seed, lidars, 30, TrafficLights.USUAL_RED, 1, 0);
    }

    public Crossroads withRoadUsers(int roadUsers) {
        return new Crossroads(seed, lidars, roadUsers, firstRed, wind, rain);
    }

    /** The cars that come first wait for some 10 s less than this. */
    public Crossroads withFirstRed(double firstRed) {
        return new Crossroads(seed, lidars, roadUsers, firstRed, wind, rain);
    }

    public Crossroads withWeather(double wind, double rain) {
        return new Crossroads(seed, lidars, roadUsers, firstRed, wind, rain);
    }

    /** All that a user would write: the road's kinds, and each lidar with its stated pose. */
    public TrackerConfig config() {
        Roadway ground = ground();
        return TrackerConfig.builder(
                        Algorithm.FIT,
                        lidars.stream().map(lidar -> lidar.node(ground)).toList())
                .objects(ObjectCount.MANY)
                .kinds(Kinds.Preset.ROAD)
                .build();
    }

    /** The world's z of the ground. */
    public double groundAt(Vec2 place) {
        return ground().height(place);
    }

    /** The corners of each house. Houses at a street's corner may overlap. */
    public List<List<Vec2>> houses() {
        return new StreetRun(this)
                .scenery().houses().stream().map(PlanBox::corners).toList();
    }

    public Stream<StreetFrame> frames() {
        return StreamSupport.stream(spliterator(), false);
    }

    @Override
    public Iterator<StreetFrame> iterator() {
        return new StreetRun(this);
    }

    Roadway ground() {
        return Roadway.draw(new SplittableRandom(seed));
    }
}

package dev.ambit.evaluation.street;

import dev.ambit.evaluation.street.Bodywork.Sort;
import dev.ambit.evaluation.street.Itinerary.Lane;
import dev.ambit.evaluation.street.RoadUser.Manner;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everyone on the roads. Nobody touches anyone else: each follows the one ahead in its lane, and passes its line only
 * when the ground that it will cover is clear of all that those who went before have still to cover.
 */
final class RoadTraffic {
    /** Long enough for walkers to have filled the footways by time 0. */
    private static final double WARM_UP = 200;

    /** Arrivals a second, and parked cars a metre, for each road user that is to be within 60 m of the middle. */
    private static final double VEHICLES = 0.0115;

    private static final double CYCLISTS = 0.002;
    private static final double WALKERS = 0.0022;
    private static final double PARKED = 0.0011;

    /** A parked car is at least this far from the junction's middle. */
    private static final double NO_PARKING = 24;

    private static final double LEAVES_AT = 20;
    private static final double CARRIER_ENTERS_AT = -3;
    private static final Lane CARRIER_LANE = new Lane(0, Roadway.OUTER_LANE);

    /** Those who wait look for a gap once in so many steps. */
    private static final int GLANCE = 4;

    private final SplittableRandom random;
    private final TrafficLights lights;
    private final int crowd;
    private final boolean wantsCarrier;
    private final List<RoadUser> users = new ArrayList<>();
    private @Nullable RoadUser carrier;
    private int step = (int) (-WARM_UP / RoadUser.STEP);
    private int numbered = 1;

    RoadTraffic(int crowd, TrafficLights lights, boolean wantsCarrier, SplittableRandom random) {
        this.random = random;
        this.lights = lights;
        this.crowd = crowd;
        this.wantsCarrier = wantsCarrier;
        if (crowd > 0) {
            park();
        }
    }

    List<RoadUser> users() {
        return users;
    }

    /** The car that carries lidars, if one was wanted. It enters from the west just before time 0. */
    @Nullable
    RoadUser carrier() {
        return carrier;
    }

    void advanceTo(double time) {
        while (step * RoadUser.STEP < time) {
            step++;
            for (RoadUser user : users) {
                RoadUser leader = leaderOf(user);
                if (step % GLANCE == 0 && user.asksToPass(step * RoadUser.STEP) && mayPass(user, leader)) {
                    user.clear();
                }
                user.advance(step, leader);
            }
            users.removeIf(user -> user.isForgotten(step));
            admitArrivals();
        }
    }

    private @Nullable RoadUser leaderOf(RoadUser user) {
        RoadUser leader = null;
        double least = Double.POSITIVE_INFINITY;
        for (RoadUser other : users) {
            double gap = user.gapTo(other);
            if (gap < least) {
                least = gap;
                leader = other;
            }
        }
        return leader;
    }

    private boolean mayPass(RoadUser user, @Nullable RoadUser leader) {
        return (leader == null || leader.isCleared())
                && users.stream().noneMatch(other -> other.isCleared() && user.crosses(other));
    }

    /** Cars stand in rows. The first one east of the junction leaves, and has room ahead to do so. */
    private void park() {
        double clear = parkAt(0, NO_PARKING, Sort.CAR, time -> time > LEAVES_AT) + Itinerary.PULLING_OUT;
        for (int heading = 0; heading < 4; heading++) {
            parkRows(heading, -Roadway.ARM, -NO_PARKING);
            parkRows(heading, heading == 0 ? clear : NO_PARKING, Roadway.ARM);
        }
    }

    private void parkRows(int heading, double from, double to) {
        double meanGap = 2 / (PARKED * crowd);
        double rear = from + meanGap * random.nextDouble();
        while (rear < to - 6) {
            double front = parkAt(heading, rear, random.nextInt(8) == 0 ? Sort.VAN : Sort.CAR, time -> false);
            rear = front + between(0.7, 2) + (random.nextBoolean() ? 0 : meanGap * between(0.2, 1.8));
        }
    }

    /** Returns where its front is. */
    private double parkAt(int heading, double rear, Sort sort, DoublePredicate leaves) {
        Bodywork body = Bodywork.draw(sort, random);
        double front = rear + body.length();
        enter(List.of(body), Itinerary.parked(heading, Roadway.ARM + front, leaves), new Manner(10, 1.3, 2, 1.2, 0));
        return front;
    }

    private void admitArrivals() {
        if (wantsCarrier && carrier == null && step * RoadUser.STEP >= CARRIER_ENTERS_AT) {
            var body = new Bodywork(Sort.CAR, 4.6, 1.8, 1.45, 0.6, 0.8);
            carrier = enter(List.of(body), straight(CARRIER_LANE), new Manner(9, 1.5, 2.5, 1.4, 0.1));
        }
        if (arrives(VEHICLES)) {
            vehicle(new Lane(random.nextInt(4), random.nextBoolean() ? Roadway.INNER_LANE : Roadway.OUTER_LANE));
        }
        if (arrives(CYCLISTS)) {
            var lane = new Lane(random.nextInt(4), Roadway.CYCLE_LANE);
            Itinerary way = random.nextInt(4) == 0 ? Itinerary.turning(lane, -1, 5, green(lane)) : straight(lane);
            enter(List.of(Bodywork.draw(Sort.CYCLIST, random)), way, new Manner(between(3.5, 7), 1, 0.8, 0.8, 0.2));
        }
        if (arrives(WALKERS)) {
            walkers(new Lane(random.nextInt(4), random.nextBoolean() ? Roadway.INNER_FOOTWAY : -Roadway.OUTER_FOOTWAY));
        }
    }

    private void vehicle(Lane lane) {
        if (wantsCarrier
                && carrier == null
                && lane.equals(CARRIER_LANE)
                && step * RoadUser.STEP > 3 * CARRIER_ENTERS_AT) {
            return;
        }
        double lot = random.nextDouble();
        Sort sort = lot < 0.74 ? Sort.CAR : lot < 0.86 ? Sort.VAN : lot < 0.94 ? Sort.TRUCK : Sort.BUS;
        Bodywork body = Bodywork.draw(sort, random);
        boolean heavy = sort == Sort.TRUCK || sort == Sort.BUS;
        boolean inner = lane.offset() == Roadway.INNER_LANE;
        boolean turns = random.nextInt(10) < 3 && body.length() < (inner ? 12.5 : 6.5);
        Itinerary way = turns ? Itinerary.turning(lane, inner ? 1 : -1, inner ? 14 : 9, green(lane)) : straight(lane);
        Manner manner = heavy
                ? new Manner(between(8, 11), between(0.8, 1.2), between(2, 3), 1.5, 0.1)
                : new Manner(between(9, 14), between(1.4, 2.4), between(1, 2.5), between(0.9, 1.4), 0.25);
        enter(List.of(body), way, manner);
    }

    private void walkers(Lane lane) {
        boolean pair = random.nextInt(3) == 0;
        List<Bodywork> bodies = Stream.generate(() -> Bodywork.draw(Sort.PEDESTRIAN, random))
                .limit(pair ? 2 : 1)
                .toList();
        Itinerary way = Itinerary.straight(lane, time -> lights.letsWalk(lane.heading(), time));
        enter(bodies, way, new Manner(between(1.1, 1.7), 1, between(0.4, 1), 0.5, pair ? 0.05 : 0.3));
    }

    /** Unless its lane is full. */
    private @Nullable RoadUser enter(List<Bodywork> bodies, Itinerary way, Manner manner) {
        var user = new RoadUser(numbered, bodies, way, manner, step);
        if (!users.stream().allMatch(user::hasRoomBehind)) {
            return null;
        }
        numbered += bodies.size();
        users.add(user);
        return user;
    }

    private Itinerary straight(Lane lane) {
        return Itinerary.straight(lane, green(lane));
    }

    private DoublePredicate green(Lane lane) {
        return time -> lights.letsDrive(lane.heading(), time);
    }

    private boolean arrives(double rate) {
        return random.nextDouble() < rate * crowd * RoadUser.STEP;
    }

    private double between(double least, double most) {
        return random.nextDouble(least, most);
    }
}

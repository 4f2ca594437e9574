package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One playing of a junction. Its traffic does not depend on the lidars that watch it, unless one rides on a car. */
final class StreetRun implements Iterator<StreetFrame> {
    /** Traffic is worked out so far ahead of the frames that a lidar with a slow clock can see it. */
    private static final double LEAD = SimulatedLidar.Misstatement.WORST_CLOCK + 3 * RoadUser.STEP;

    /** A lidar's car is followed until it is this far from the road's end, where others vanish. */
    private static final double LAST_STRETCH = 30;

    private final double wind;
    private final Roadway ground;
    private final Scenery scenery;
    private final RoadTraffic traffic;
    private final List<RayCaster> casters;
    private long frame;

    /** One body of a road user. */
    private record Member(RoadUser user, int index) {}

    StreetRun(Crossroads junction) {
        var random = new SplittableRandom(junction.seed());
        wind = junction.wind();
        ground = junction.ground();
        scenery = new Scenery(ground, random.split());
        boolean drives = junction.lidars().stream().anyMatch(SimulatedLidar::drives);
        traffic = new RoadTraffic(junction.roadUsers(), new TrafficLights(junction.firstRed()), drives, random.split());
        casters = junction.lidars().stream()
                .map(lidar -> new RayCaster(lidar, ground, junction.rain(), random.split()))
                .toList();
    }

    Scenery scenery() {
        return scenery;
    }

    @Override
    public boolean hasNext() {
        traffic.advanceTo(stamp() + LEAD);
        RoadUser carrier = traffic.carrier();
        return carrier == null || carrier.travelled(stamp()) < 2 * Roadway.ARM - LAST_STRETCH;
    }

    @Override
    public StreetFrame next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        double stamp = stamp();
        List<Member> members = new ArrayList<>();
        for (RoadUser user : traffic.users()) {
            IntStream.range(0, user.bodies().size()).forEach(index -> members.add(new Member(user, index)));
        }
        int[] hits = new int[members.size()];
        List<Batch> batches = casters.stream()
                .map(caster -> scan(caster, caster.timeOf(stamp), members, hits))
                .toList();
        List<StreetObject> truth = IntStream.range(0, members.size())
                .filter(i -> members.get(i).user.isPresent(stamp) && !isCarrier(members.get(i)))
                .mapToObj(i -> truth(members.get(i), stamp, hits[i]))
                .toList();
        frame++;
        return new StreetFrame(new Report(stamp, batches), truth);
    }

    private double stamp() {
        return (double) frame / Crossroads.RATE;
    }

    private boolean isCarrier(Member member) {
        return member.user.equals(traffic.carrier());
    }

    private Batch scan(RayCaster caster, double time, List<Member> members, int[] hits) {
        List<Prop> props = scenery.at(time, wind);
        Prop carrier = null;
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            RoadUser user = member.user;
            if (user.isPresent(time)) {
                Vec2 velocity = user.velocity(time);
                List<Solid> solids = user.bodies().get(member.index).solids(user.travelled(time), velocity.length());
                Prop prop = Prop.resting(ground, user.box(member.index, time), velocity, solids, i);
                props.add(prop);
                carrier = isCarrier(member) ? prop : carrier;
            }
        }
        return caster.scan(frame, time, props, carrier, hits);
    }

    private StreetObject truth(Member member, double time, int points) {
        Bodywork body = member.user.bodies().get(member.index);
        PlanBox box = member.user.box(member.index, time);
        double bottom = ground.height(box.centre());
        return new StreetObject(
                member.user.id(member.index),
                body.sort().label(),
                box.centre(),
                box.axis().angle(),
                body.length(),
                body.width(),
                bottom,
                bottom + body.height(),
                member.user.velocity(time),
                points);
    }
}

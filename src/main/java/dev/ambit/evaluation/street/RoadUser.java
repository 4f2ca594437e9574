package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle, a cyclist, or one or two walkers, on their way. It keeps its distance by the intelligent driver model
 * (Treiber, Hennecke and Helbing, 2000), and remembers its last seconds so that each sensor can see it at its own time.
 */
final class RoadUser {
    static final double STEP = 0.1;

    /** How many steps are remembered. */
    static final int MEMORY = 64;

    /** In m/s². */
    private static final double BRAKING = 2;

    /** The model only ever nears a halt. Below this speed and acceleration, it is made one. */
    private static final double CREEP = 0.15;

    /** Between the centres of two who walk together. */
    private static final double ABREAST = 0.68;

    /** Ways cross, part and join within this distance past the junction's middle. */
    private static final double CONTESTED = 50;

    private final int number;
    private final List<Bodywork> bodies;
    private final Itinerary way;
    private final Manner manner;
    private final double length;
    private final int firstStep;
    private final double[] past = new double[MEMORY];

    /** The ground that it will cover from its line on, metre by metre. */
    private final List<PlanBox> sweep = new ArrayList<>();

    private double along;
    private double speed;
    private boolean cleared;

    /**
     * How someone drives or walks.
     *
     * @param gap left to the one ahead when standing, in metres
     * @param headway left besides when moving, in seconds
     * @param weave how far it strays from the middle of its lane
     */
    record Manner(double speed, double acceleration, double gap, double headway, double weave) {}

    RoadUser(int number, List<Bodywork> bodies, Itinerary way, Manner manner, int step) {
        this.number = number;
        this.bodies = List.copyOf(bodies);
        this.way = way;
        this.manner = manner;
        length = bodies.stream().mapToDouble(Bodywork::length).max().orElseThrow();
        firstStep = step;
        along = way.startsParked() ? way.line() - length / 2 : 0;
        speed = way.startsParked() ? 0 : manner.speed;
        Arrays.fill(past, along);
        double width = bodies.get(0).width() + (bodies.size() - 1) * ABREAST;
        for (double at = way.line() - length / 2; at < way.length() - Roadway.ARM + CONTESTED; at++) {
            sweep.add(box(at, 0, length, width).grown(0.5, 0.1));
        }
    }

    List<Bodywork> bodies() {
        return bodies;
    }

    String id(int body) {
        return bodies.get(body).sort().label() + "-" + (number + body);
    }

    boolean isCleared() {
        return cleared;
    }

    void clear() {
        cleared = true;
    }

    /** Whether it is so near an open line that it must now learn if it may pass. */
    boolean asksToPass(double time) {
        return !cleared && isNearLine() && way.open().test(time);
    }

    /** Whether it could come to touch another that has been cleared, other than by following it. */
    boolean crosses(RoadUser other) {
        if (gapTo(other) < Double.POSITIVE_INFINITY || sharesEntry(other)) {
            return false;
        }
        int passed = (int) Math.max(0, other.along + other.length / 2 - other.way.line());
        for (int i = passed; i < other.sweep.size(); i++) {
            for (PlanBox mine : sweep) {
                if (mine.overlaps(other.sweep.get(i))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The room behind another that is ahead in the same lane; infinite for any other. */
    double gapTo(RoadUser other) {
        boolean sameExit = way.exit().equals(other.way.exit());
        double ahead = 0;
        if (sharesEntry(other) && (sameExit || other.along - other.length / 2 < Roadway.ARM)) {
            ahead = other.along - along;
        } else if (sameExit && other.along > other.way.joined()) {
            ahead = (way.length() - along) - (other.way.length() - other.along);
        }
        return ahead > 0 ? ahead - (length + other.length) / 2 : Double.POSITIVE_INFINITY;
    }

    /** Whether it could enter its lane now, at speed, without running into another. */
    boolean hasRoomBehind(RoadUser other) {
        double needed = manner.gap + speed * manner.headway + (speed * speed - other.speed * other.speed) / BRAKING / 2;
        return !sharesEntry(other) || other.along - (length + other.length) / 2 > Math.max(manner.gap, needed);
    }

    /** Moves on to a step, behind its leader if it has one. */
    void advance(int step, @Nullable RoadUser leader) {
        double room = leader == null ? Double.POSITIVE_INFINITY : gapTo(leader);
        double pressure = leader == null ? 0 : pressure(room, leader.speed);
        if (!cleared && (isNearLine() || !way.open().test(step * STEP))) {
            room = Math.min(room, toLine());
            pressure = Math.max(pressure, pressure(toLine() + 0.8 * manner.gap, 0));
        }
        double haste = Math.pow(speed / Math.min(manner.speed, way.speedLimit(along)), 4);
        double acceleration = Math.max(-3 * BRAKING, manner.acceleration * (1 - haste - pressure));
        boolean halts = speed < CREEP && acceleration < CREEP;
        speed = halts ? 0 : Math.max(0, Math.min(speed + acceleration * STEP, room / STEP));
        along += speed * STEP;
        past[Math.floorMod(step, MEMORY)] = along;
    }

    boolean isPresent(double time) {
        return time >= firstStep * STEP && travelled(time) < way.length();
    }

    /** Whether it left before anything that is remembered. */
    boolean isForgotten(int step) {
        return past[Math.floorMod(step + 1, MEMORY)] >= way.length();
    }

    double travelled(double time) {
        int step = (int) Math.floor(time / STEP);
        double before = past[Math.floorMod(step, MEMORY)];
        return before + (time / STEP - step) * (past[Math.floorMod(step + 1, MEMORY)] - before);
    }

    PlanBox box(int body, double time) {
        double left = (body - (bodies.size() - 1) / 2.0) * ABREAST;
        return box(
                travelled(time),
                left,
                bodies.get(body).length(),
                bodies.get(body).width());
    }

    Vec2 velocity(double time) {
        return box(0, time + STEP).centre().minus(box(0, time).centre()).times(1 / STEP);
    }

    /** Both axles are on the path, so a long vehicle cuts a corner. */
    private PlanBox box(double at, double left, double boxLength, double boxWidth) {
        Vec2 rear = way.path().apply(at - 0.3 * length);
        Vec2 chord = way.path().apply(at + 0.3 * length).minus(rear);
        Vec2 axis = chord.times(1 / chord.length());
        double aside = left + manner.weave * Math.sin(at / (3 * manner.speed) + number);
        Vec2 centre = rear.plus(chord.times(0.5)).plus(new Vec2(-axis.y(), axis.x()).times(aside));
        return new PlanBox(centre, axis, boxLength / 2, boxWidth / 2);
    }

    private boolean sharesEntry(RoadUser other) {
        return way.entry().equals(other.way.entry()) && !way.startsParked();
    }

    private double toLine() {
        return way.line() - along - length / 2;
    }

    private boolean isNearLine() {
        return toLine() < speed * speed / (2 * BRAKING) + speed + manner.gap + 1;
    }

    /** The model's braking term: the square of the room that it wants over the room that it has. */
    private double pressure(double room, double speedAhead) {
        double closing = speed * (speed - speedAhead) / (2 * Math.sqrt(manner.acceleration * BRAKING));
        return Math.pow((manner.gap + Math.max(0, speed * manner.headway + closing)) / room, 2);
    }
}

package dev.ambit.evaluation.street;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** All that lines the roads and is not traffic. Much of it is as large as a car or a person, to be taken for one. */
final class Scenery {
    /** Poles, bins and the trunks of street trees stand this far from the middle of the road. */
    private static final double FURNITURE = Roadway.KERB + 0.35;

    /** Foundations reach below any slope. */
    private static final double FOOTING = -2;

    private static final Vec3 CLIPPED = new Vec3(0.3, 0.75, 0.75);

    private final Roadway ground;
    private final SplittableRandom random;
    private final List<Prop> rigid = new ArrayList<>();
    private final List<PlanBox> houses = new ArrayList<>();
    private final List<Plant> plants = new ArrayList<>();

    /** @param sway how far a fresh breeze moves it, in metres */
    private record Plant(Prop prop, double sway, double frequency, double phase) {}

    /** One side of one arm: places on it are so far out from the junction, and so far across from the road's middle. */
    private record Verge(Vec2 axis, int side) {
        Vec2 at(double out, double across) {
            return new Vec2(out, side * across).rotated(axis.x(), axis.y());
        }

        boolean isPark() {
            Vec2 place = at(1, 1);
            return place.x() > 0 && place.y() > 0;
        }
    }

    Scenery(Roadway ground, SplittableRandom random) {
        this.ground = ground;
        this.random = random;
        for (int arm = 0; arm < 4; arm++) {
            for (int side = -1; side <= 1; side += 2) {
                var verge = new Verge(Itinerary.direction(arm), side);
                furnish(verge);
                fence(verge);
                if (verge.isPark()) {
                    plantPark(verge);
                } else {
                    build(verge);
                }
            }
        }
    }

    List<PlanBox> houses() {
        return houses;
    }

    /** @param wind 0 for calm, and 1 for a fresh breeze */
    List<Prop> at(double time, double wind) {
        List<Prop> props = new ArrayList<>(rigid);
        double gust = wind * (0.7 + 0.3 * Math.sin(0.37 * time));
        for (Plant plant : plants) {
            double angle = plant.frequency * time + plant.phase;
            var swing = new Vec2(Math.sin(angle), 0.5 * Math.sin(1.7 * angle));
            props.add(plant.prop.shifted(swing.times(gust * plant.sway)));
        }
        return props;
    }

    private void furnish(Verge verge) {
        place(verge, 17.5, FURNITURE, pole(0.12, 3.4), Solid.of(Solid.SHARP, 0, 0, 0.3, 0.35, 2.4, 3.4));
        for (double out = between(20, 24); out < Roadway.ARM; out += between(4, 11)) {
            switch (random.nextInt(6)) {
                case 0 -> place(verge, out, FURNITURE, pole(0.18, 8), Solid.of(Solid.SHARP, 0, 0, 0.3, 1.6, 7.9, 8.1));
                case 1 ->
                    place(verge, out, FURNITURE, pole(0.07, 2.7), Solid.of(Solid.WHEEL, 0, 0, 0.6, 0.04, 2.1, 2.7));
                case 2 -> place(verge, out, FURNITURE, pole(0.5, between(0.8, 1.2)));
                case 3 -> place(verge, out, FURNITURE, pole(0.15, 0.9));
                case 4 -> place(verge, out, FURNITURE, block(between(0.6, 1.5), 0.45, between(1, 1.6)));
                default -> tree(verge, out, FURNITURE, 4.3);
            }
        }
    }

    private void fence(Verge verge) {
        double across = Roadway.GARDENS + 0.8;
        double out = across + 1;
        while (out < Roadway.ARM) {
            double length = between(3, 12);
            double middle = out + length / 2;
            switch (random.nextInt(4)) {
                case 0 -> place(verge, middle, across, block(length, 0.3, between(0.5, 1.5)));
                case 1 -> bush(verge, middle, across + 0.8);
                case 2 -> {
                    Solid hedge = Solid.of(CLIPPED, 0, 0, length, between(0.8, 1.4), -0.5, between(1, 2.2));
                    grow(verge, middle, across, hedge.leafy(between(0.08, 0.25)), 0.03);
                }
                default -> tree(verge, middle, across + 0.8, between(1.8, 3));
            }
            out += length + between(0.5, 3);
        }
    }

    private void build(Verge verge) {
        double out = between(19, 23);
        while (out < Roadway.ARM) {
            double length = between(9, 24);
            double depth = between(8, 14);
            double front = between(18.5, 23);
            place(verge, out + length / 2, front + depth / 2, block(length, depth, between(5, 16)));
            houses.add(rigid.get(rigid.size() - 1).footprint());
            if (random.nextInt(3) == 0) {
                place(verge, out + length / 2, front - 0.75, block(between(2, 4.5), 1.5, between(2.2, 3)));
            }
            out += length + (random.nextBoolean() ? 0 : between(2, 8));
        }
    }

    private void plantPark(Verge verge) {
        for (double out = 20; out < Roadway.ARM; out += between(2, 6)) {
            double across = between(18, Math.min(out, 45));
            if (random.nextInt(3) == 0) {
                tree(verge, out, across, between(1.5, 3.5));
            } else {
                bush(verge, out, across);
            }
        }
    }

    private void tree(Verge verge, double out, double across, double clearance) {
        double spread = between(3, 7);
        place(verge, out, across, pole(between(0.2, 0.5), clearance + spread / 2));
        Solid crown = Solid.of(Solid.BALL, 0, 0, spread, spread, clearance, clearance + spread * between(0.9, 1.3));
        grow(verge, out, across, crown.leafy(between(0.7, 2)), 0.2);
    }

    private void bush(Verge verge, double out, double across) {
        double height = between(0.7, 2.2);
        Solid bush = Solid.of(Solid.BALL, 0, 0, between(0.8, 4.5), between(0.8, 2.2), -0.4 * height, height);
        grow(verge, out, across, bush.leafy(between(0.15, 0.5)), 0.07);
    }

    private void grow(Verge verge, double out, double across, Solid foliage, double sway) {
        Prop prop = Prop.standing(ground, verge.at(out, across), verge.axis, List.of(foliage.painted(0.7)));
        plants.add(new Plant(prop, sway, between(1.5, 4), between(0, 2 * Math.PI)));
    }

    private void place(Verge verge, double out, double across, Solid... solids) {
        rigid.add(Prop.standing(ground, verge.at(out, across), verge.axis, List.of(solids)));
    }

    private static Solid pole(double diameter, double height) {
        return Solid.of(Solid.COLUMN, 0, 0, diameter, diameter, FOOTING, height);
    }

    private static Solid block(double length, double width, double height) {
        return Solid.of(Solid.SHARP, 0, 0, length, width, FOOTING, height);
    }

    private double between(double least, double most) {
        return random.nextDouble(least, most);
    }
}

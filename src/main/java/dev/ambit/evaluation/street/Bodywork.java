package dev.ambit.evaluation.street;

import dev.ambit.math.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * The body of one road user, in metres, with x ahead and z up from the road.
 *
 * @param paint its brightness: dark bodies lose more returns
 * @param style from 0 to 1: a saloon or an estate car, a short or a long gap behind a lorry's cab
 */
record Bodywork(Sort sort, double length, double width, double height, double paint, double style) {
    private static final Vec3 PANELS = new Vec3(0.74, 0.78, 0.3);
    private static final Vec3 CABIN = new Vec3(0.95, 0.8, 0.8);
    private static final Vec3 SOFTENED = new Vec3(0.62, 0.62, 0.55);
    private static final Vec3 TORSO = new Vec3(1, 1, 0.5);
    private static final double RUBBER = 0.3;

    /** Two steps, and one turn of the pedals, in metres. */
    private static final double STRIDE = 1.45;

    private static final double PEDAL_TURN = 4.5;

    /** Named as in the preset of road kinds. */
    enum Sort {
        PEDESTRIAN,
        CYCLIST,
        CAR,
        VAN,
        TRUCK,
        BUS;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Bodywork draw(Sort sort, SplittableRandom random) {
        double size = (random.nextDouble() + random.nextDouble()) / 2;
        double tall = random.nextDouble();
        Vec3 box = switch (sort) {
            case PEDESTRIAN -> new Vec3(0.6 + 0.2 * tall, 0.48 + 0.16 * size, 1.5 + 0.42 * tall);
            case CYCLIST -> new Vec3(1.65 + 0.25 * size, 0.55 + 0.15 * size, 1.6 + 0.25 * tall);
            case CAR -> new Vec3(3.5 + 1.7 * size, 1.62 + 0.36 * size, 1.38 + 0.42 * tall * tall);
            case VAN -> new Vec3(4.7 + 1.7 * size, 1.88 + 0.22 * size, 1.9 + 0.75 * tall);
            case TRUCK -> new Vec3(tall < 0.6 ? 6.5 + 4 * size : 14 + 3.5 * size, 2.5, 3 + tall);
            case BUS -> new Vec3(10.4 + 3 * size, 2.55, 2.95 + 0.4 * tall);
        };
        return new Bodywork(sort, box.x(), box.y(), box.z(), random.nextDouble(0.15, 1), random.nextDouble());
    }

    /** Limbs swing with the distance travelled. */
    List<Solid> solids(double travelled, double speed) {
        return switch (sort) {
            case PEDESTRIAN -> walker(Math.min(1, speed) * Math.sin(2 * Math.PI * (travelled / STRIDE + style)));
            case CYCLIST -> rider(Math.sin(2 * Math.PI * travelled / PEDAL_TURN));
            case CAR -> car();
            case VAN -> van();
            case TRUCK -> lorry();
            case BUS -> bus();
        };
    }

    private List<Solid> walker(double swing) {
        double hip = 0.5 * height;
        double shoulder = 0.84 * height;
        List<Solid> solids = new ArrayList<>();
        solids.add(part(TORSO, 0, 0, 0.28, width - 0.14, hip - 0.05, shoulder));
        solids.add(part(Solid.BALL, 0.02, 0, 0.21, 0.18, shoulder, height));
        for (int side = -1; side <= 1; side += 2) {
            double step = side * swing * (length / 2 - 0.07);
            solids.add(part(Solid.COLUMN, 0.4 * step, side * 0.1, 0.18, 0.17, hip / 2, hip));
            solids.add(part(Solid.COLUMN, step, side * 0.1, 0.14, 0.12, 0, hip / 2));
            solids.add(part(Solid.COLUMN, -0.5 * step, side * (width / 2 - 0.05), 0.11, 0.1, hip - 0.1, shoulder));
        }
        return solids;
    }

    private List<Solid> rider(double pedal) {
        double shoulder = height - 0.24;
        List<Solid> solids = new ArrayList<>();
        solids.add(part(TORSO, -0.1, 0, 0.48, width - 0.16, 0.9, shoulder));
        solids.add(part(Solid.BALL, 0.12, 0, 0.25, 0.2, shoulder, height));
        solids.add(part(Solid.SHARP, 0, 0, 0.9, 0.05, 0.55, 0.7));
        for (int side = -1; side <= 1; side += 2) {
            // Most rays pass between the spokes.
            solids.add(part(Solid.WHEEL, side * (length / 2 - 0.34), 0, 0.68, 0.06, 0, 0.68)
                    .leafy(0.15));
            solids.add(part(Solid.COLUMN, side * 0.12 * pedal - 0.05, side * 0.15, 0.2, 0.14, 0.25, 0.95));
            solids.add(part(Solid.SHARP, 0.28, side * (width / 2 - 0.05), 0.45, 0.1, 1.05, 1.17));
        }
        return solids;
    }

    private List<Solid> car() {
        double belt = 0.62 * height;
        double cabin = (0.6 + 0.14 * style) * length;
        double middle = 0.26 * length - cabin / 2;
        List<Solid> solids = wheels(0.64, 0.3 * length, -0.29 * length);
        solids.add(part(PANELS, 0, 0, length, width, 0.2, belt - 0.14));
        solids.add(part(PANELS, -0.04 * length, 0, 0.88 * length, 0.96 * width, belt - 0.14, belt));
        // The lower half of the cabin lies within the body, so that what shows of it narrows upwards.
        solids.add(part(CABIN, middle, 0, cabin, 0.92 * width, 2 * belt - height, height - 0.03)
                .glazed());
        solids.add(part(PANELS, middle, 0, 0.6 * cabin, 0.7 * width, height - 0.08, height));
        solids.add(part(Solid.SHARP, middle, 0, 0.14, 0.8 * width, belt, height - 0.08));
        return solids;
    }

    private List<Solid> van() {
        double nose = length / 2;
        List<Solid> solids = wheels(0.7, nose - 0.95, -0.28 * length);
        solids.add(part(SOFTENED, 0, 0, length, width, 0.25, 1.15));
        solids.add(part(SOFTENED, -1, 0, length - 2, width, 1.1, height));
        solids.add(part(CABIN, nose - 1.9, 0, 2.4, width, 0.5, 1.85).glazed());
        solids.add(part(SOFTENED, nose - 1.7, 0, 0.9, 0.85 * width, 1.8, height));
        return solids;
    }

    private List<Solid> lorry() {
        double nose = length / 2;
        double cab = 2.1;
        double load = length - cab - (length > 12 ? 0.8 + 1.2 * style : 0.2 + 0.4 * style);
        List<Solid> solids = wheels(1, nose - 1.3, 2.9 - nose, 1.7 - nose);
        solids.add(part(SOFTENED, nose - cab / 2, 0, cab, width - 0.1, 0.35, 1.8));
        solids.add(part(SOFTENED, nose - cab / 2, 0, cab, width - 0.1, 1.8, 2.5).glazed());
        solids.add(part(SOFTENED, nose - cab / 2, 0, cab, width - 0.1, 2.5, 2.9));
        solids.add(Solid.of(Solid.SHARP, 0, 0, length - 0.4, 0.9, 0.65, 0.95).painted(RUBBER));
        solids.add(Solid.of(Solid.SHARP, load / 2 - nose, 0, load, width, 1.1, height));
        return solids;
    }

    private List<Solid> bus() {
        List<Solid> solids = wheels(0.95, length / 2 - 2.6, 3.2 - length / 2);
        solids.add(part(SOFTENED, 0, 0, length, width, 0.3, 1.3));
        solids.add(part(SOFTENED, 0, 0, length, width, 1.3, 2.4).glazed());
        solids.add(part(SOFTENED, 0, 0, length, width, 2.4, height));
        for (double x = 0.15 - length / 2; x < length / 2 - 1; x += 1.9) {
            solids.add(part(Solid.SHARP, x, 0, 0.15, width - 0.04, 1.3, 2.4));
        }
        return solids;
    }

    private List<Solid> wheels(double diameter, double... axles) {
        List<Solid> solids = new ArrayList<>();
        for (double axle : axles) {
            for (int side = -1; side <= 1; side += 2) {
                solids.add(part(Solid.WHEEL, axle, side * (width / 2 - 0.13), diameter, 0.24, 0, diameter)
                        .painted(RUBBER));
            }
        }
        return solids;
    }

    private Solid part(Vec3 rounding, double x, double y, double along, double across, double bottom, double top) {
        return Solid.of(rounding, x, y, along, across, bottom, top).painted(paint);
    }
}

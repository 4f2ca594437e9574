package dev.ambit.model.kind;

import dev.ambit.math.Symmetric;
import dev.ambit.model.Motion;
import dev.ambit.model.ProcessNoise;
import dev.ambit.model.Shape;
import java.util.List;

/** The kinds that a tracker looks for. */
public sealed interface Kinds {
    List<Kind> list();

    /** The default of the tracker's shape. */
    Shape shape();

    /**
     * The default of the tracker's motion. Its acceleration is that of the most agile kind, and the others keep their
     * proportion to it.
     */
    default Motion motion() {
        double most = list().stream().mapToDouble(Kind::acceleration).max().orElse(ProcessNoise.DEFAULT.acceleration());
        return new Motion(Motion.DEFAULT.model(), ProcessNoise.whiteAcceleration(most, ProcessNoise.DEFAULT.extent()));
    }

    /** How far above the ground any of them reaches; infinite if one has no height. */
    default double tallest() {
        return list().stream()
                .mapToDouble(kind -> kind.height() == null
                        ? Double.POSITIVE_INFINITY
                        : kind.height().most())
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** A user's own. */
    record Listed(List<Kind> list) implements Kinds {
        public Listed {
            list = List.copyOf(list);
        }

        @Override
        public Shape shape() {
            return Shape.RECTANGLE;
        }
    }

    /** Those of a usual scene. */
    @SuppressWarnings("ImmutableEnumChecker") // The lists and their records are immutable.
    enum Preset implements Kinds {
        ROAD(
                Shape.RECTANGLE,
                kind("pedestrian", 0.4, 1.0, 0.4, 0.8, 1.3, 2.0, 3, 0.5, 0.2),
                kind("cyclist", 1.5, 2.2, 0.5, 0.9, 1.4, 2.0, 14, 2, 0.08),
                kind("car", 3.5, 5.1, 1.6, 2.0, 1.3, 1.9, 40, 4, 0.52),
                kind("van", 4.4, 7.2, 1.8, 2.4, 1.8, 2.7, 40, 4, 0.14),
                kind("truck", 6, 18, 2.3, 2.7, 2.6, 4.1, 30, 2, 0.04),
                kind("bus", 10, 14, 2.4, 2.7, 2.9, 3.5, 30, 2, 0.02)),
        PEOPLE(Shape.ELLIPSE, kind("person", 0.3, 0.8, 0.2, 0.6, 1.0, 2.0, 3, 1, 1)),
        MARINE(
                Shape.ELLIPSE,
                new Kind("boat", new Dimension(4, 24), new Dimension(2, 7), null, 20, 0.2, 0.5),
                new Kind("vessel", new Dimension(20, 100), new Dimension(6, 20), null, 15, 0.05, 0.3),
                new Kind("ship", new Dimension(80, 360), new Dimension(14, 58), null, 13, 0.01, 0.2)) {
            @Override
            public Motion motion() {
                Symmetric extent = Symmetric.diagonal(0.002, 1e-4, 1e-4);
                return new Motion(
                        Motion.DEFAULT.model(),
                        ProcessNoise.whiteAcceleration(list().get(0).acceleration(), extent));
            }
        };

        private final Shape shape;
        private final List<Kind> list;

        Preset(Shape shape, Kind... kinds) {
            this.shape = shape;
            list = List.of(kinds);
        }

        /** The least and the most of length, width and height; then top speed, acceleration and share. */
        private static Kind kind(String name, double... row) {
            return new Kind(
                    name,
                    new Dimension(row[0], row[1]),
                    new Dimension(row[2], row[3]),
                    new Dimension(row[4], row[5]),
                    row[6],
                    row[7],
                    row[8]);
        }

        @Override
        public List<Kind> list() {
            return list;
        }

        @Override
        public Shape shape() {
            return shape;
        }
    }
}

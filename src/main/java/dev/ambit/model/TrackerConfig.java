package dev.ambit.model;

import dev.ambit.math.Sym2;
import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.Zone;
import dev.ambit.model.kind.Kinds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tracker's configuration with its defaults filled in. Make one with {@link #builder}.
 *
 * @param multiplicativeNoise C^h
 * @param prior the estimate at the earliest scan's time, before its detections
 * @param kinds what the objects may be, in place of the sizes in {@code start}
 */
public record TrackerConfig(
        Algorithm algorithm,
        Shape shape,
        Sym2 multiplicativeNoise,
        ObjectCount objects,
        List<Node> nodes,
        Links links,
        Consensus consensus,
        Motion motion,
        @Nullable Estimate prior,
        StartHints start,
        double minSemiAxis,
        Timing timing,
        @Nullable GeodeticOrigin origin,
        Surveillance surveillance,
        @Nullable Kinds kinds,
        List<Zone> zones,
        List<CountingLine> lines) {
    public static final double DEFAULT_MIN_SEMI_AXIS = 0.01;

    public TrackerConfig {
        nodes = List.copyOf(nodes);
        zones = List.copyOf(zones);
        lines = List.copyOf(lines);
    }

    /** With no kinds, zones or lines. */
    public TrackerConfig(
            Algorithm algorithm,
            Shape shape,
            Sym2 multiplicativeNoise,
            ObjectCount objects,
            List<Node> nodes,
            Links links,
            Consensus consensus,
            Motion motion,
            @Nullable Estimate prior,
            StartHints start,
            double minSemiAxis,
            Timing timing,
            @Nullable GeodeticOrigin origin,
            Surveillance surveillance) {
        this(
                algorithm,
                shape,
                multiplicativeNoise,
                objects,
                nodes,
                links,
                consensus,
                motion,
                prior,
                start,
                minSemiAxis,
                timing,
                origin,
                surveillance,
                null,
                List.of(),
                List.of());
    }

    public static Builder builder(Algorithm algorithm, List<Node> nodes) {
        return new Builder(algorithm, nodes);
    }

    public Builder toBuilder() {
        return builder(algorithm, nodes)
                .shape(shape)
                .multiplicativeNoise(
                        multiplicativeNoise.equals(shape.multiplicativeNoise()) ? null : multiplicativeNoise)
                .objects(objects)
                .links(links)
                .consensus(consensus)
                .motion(motion)
                .prior(prior)
                .start(start)
                .minSemiAxis(minSemiAxis)
                .timing(timing)
                .origin(origin)
                .surveillance(surveillance)
                .kinds(kinds)
                .zones(zones)
                .lines(lines);
    }

    /** Starts from the defaults. */
    public static final class Builder {
        private Algorithm algorithm;
        private List<Node> nodes;
        private @Nullable Shape shape;
        private @Nullable Sym2 multiplicativeNoise;
        private ObjectCount objects = ObjectCount.ONE;
        private Links links = new Links.Complete();
        private Consensus consensus = Consensus.DEFAULT;
        private @Nullable Motion motion;
        private @Nullable Estimate prior;
        private StartHints start = StartHints.DEFAULT;
        private double minSemiAxis = DEFAULT_MIN_SEMI_AXIS;
        private Timing timing = Timing.DEFAULT;
        private @Nullable GeodeticOrigin origin;
        private Surveillance surveillance = Surveillance.DEFAULT;
        private @Nullable Kinds kinds;
        private List<Zone> zones = List.of();
        private List<CountingLine> lines = List.of();

        private Builder(Algorithm algorithm, List<Node> nodes) {
            this.algorithm = algorithm;
            this.nodes = nodes;
        }

        public Builder algorithm(Algorithm algorithm) {
            this.algorithm = algorithm;
            return this;
        }

        public Builder nodes(List<Node> nodes) {
            this.nodes = nodes;
            return this;
        }

        public Builder shape(Shape shape) {
            this.shape = shape;
            return this;
        }

        public Builder multiplicativeNoise(@Nullable Sym2 multiplicativeNoise) {
            this.multiplicativeNoise = multiplicativeNoise;
            return this;
        }

        public Builder objects(ObjectCount objects) {
            this.objects = objects;
            return this;
        }

        public Builder links(Links links) {
            this.links = links;
            return this;
        }

        public Builder consensus(Consensus consensus) {
            this.consensus = consensus;
            return this;
        }

        public Builder motion(Motion motion) {
            this.motion = motion;
            return this;
        }

        public Builder prior(@Nullable Estimate prior) {
            this.prior = prior;
            return this;
        }

        public Builder start(StartHints start) {
            this.start = start;
            return this;
        }

        public Builder minSemiAxis(double minSemiAxis) {
            this.minSemiAxis = minSemiAxis;
            return this;
        }

        public Builder timing(Timing timing) {
            this.timing = timing;
            return this;
        }

        public Builder origin(@Nullable GeodeticOrigin origin) {
            this.origin = origin;
            return this;
        }

        public Builder surveillance(Surveillance surveillance) {
            this.surveillance = surveillance;
            return this;
        }

        /** They give the defaults of the shape and the motion. */
        public Builder kinds(@Nullable Kinds kinds) {
            this.kinds = kinds;
            return this;
        }

        public Builder zones(List<Zone> zones) {
            this.zones = zones;
            return this;
        }

        public Builder lines(List<CountingLine> lines) {
            this.lines = lines;
            return this;
        }

        public TrackerConfig build() {
            Shape shape = this.shape != null ? this.shape : kinds != null ? kinds.shape() : Shape.ELLIPSE;
            Motion motion = this.motion != null ? this.motion : kinds != null ? kinds.motion() : Motion.DEFAULT;
            return new TrackerConfig(
                    algorithm,
                    shape,
                    multiplicativeNoise == null ? shape.multiplicativeNoise() : multiplicativeNoise,
                    objects,
                    nodes,
                    links,
                    consensus,
                    motion,
                    prior,
                    start,
                    minSemiAxis,
                    timing,
                    origin,
                    surveillance,
                    kinds,
                    zones,
                    lines);
        }
    }
}

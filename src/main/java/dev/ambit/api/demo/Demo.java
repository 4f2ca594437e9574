package dev.ambit.api.demo;

import dev.ambit.evaluation.Scenarios;
import dev.ambit.evaluation.Simulation;
import dev.ambit.evaluation.scene.Harbour;
import dev.ambit.evaluation.scene.SimulatedScan;
import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.LidarModel;
import dev.ambit.evaluation.street.SimulatedLidar;
import dev.ambit.evaluation.street.StreetFrame;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Report;
import dev.ambit.model.Surveillance;
import dev.ambit.model.TrackerConfig;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import reactor.core.publisher.Flux;

/** A scene and its tracker. The seed is fixed, so if two replicas play one demo at once, each repeats the other. */
enum Demo {
    /** The paper's ship on the 20-node network. */
    SHIP {
        @Override
        TrackerConfig config() {
            return voyage().config(Algorithm.CM);
        }

        @Override
        Flux<Report> scans() {
            return Flux.fromIterable(Demo::voyage).map(Simulation.Moment::report);
        }
    },

    /** Many ships in clutter. */
    HARBOUR {
        /** The harbour starts nearly empty, so the demo joins it once it is busy. */
        private static final int SKIPPED = 45;

        private static final int PLAYED = 500;

        @Override
        TrackerConfig config() {
            TrackerConfig open = Harbour.config(Algorithm.FIT);
            Surveillance watch = open.surveillance();
            return open.toBuilder()
                    .surveillance(new Surveillance(
                            watch.area(), Coast.islands(), watch.minSpeed(), watch.maxTracks(), watch.maxCoast()))
                    .build();
        }

        @Override
        Flux<Report> scans() {
            return Flux.fromIterable(() -> Harbour.endless(SEED))
                    .skip(SKIPPED)
                    .take(PLAYED)
                    .map(SimulatedScan::report);
        }
    },

    /** Traffic in the raw frames of two lidars on masts, which are coarse enough for a laptop to simulate and track. */
    JUNCTION {
        private static final int PLAYED = 300 * Crossroads.RATE;

        /** Half the side of the square that is watched, in metres. Further out, a walker has next to no points. */
        private static final double WATCHED = 50;

        @Override
        TrackerConfig config() {
            List<Vec2> area = List.of(
                    new Vec2(WATCHED, WATCHED),
                    new Vec2(-WATCHED, WATCHED),
                    new Vec2(-WATCHED, -WATCHED),
                    new Vec2(WATCHED, -WATCHED));
            // The tracker needs no masks. They are there to draw the street.
            List<List<Vec2>> houses = street().houses().stream()
                    .filter(house -> house.stream()
                            .anyMatch(corner -> Math.max(Math.abs(corner.x()), Math.abs(corner.y())) < WATCHED))
                    .toList();
            Surveillance usual = Surveillance.DEFAULT;
            return street().config().toBuilder()
                    .surveillance(new Surveillance(area, houses, usual.minSpeed(), usual.maxTracks(), usual.maxCoast()))
                    .zones(JunctionPlaces.zones())
                    .lines(JunctionPlaces.lines())
                    .build();
        }

        @Override
        Flux<Report> scans() {
            return Flux.fromIterable(street()).take(PLAYED).map(StreetFrame::report);
        }

        @Override
        Duration pace() {
            return Duration.ofSeconds(1).dividedBy(Crossroads.RATE);
        }
    };

    private static final long SEED = 1;

    abstract TrackerConfig config();

    abstract Flux<Report> scans();

    /** How long each scan is shown. */
    Duration pace() {
        return Duration.ofMillis(600);
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String trackerId() {
        return "demo-" + label();
    }

    private static Crossroads street() {
        return Crossroads.of(SEED, SimulatedLidar.onMasts(2, LidarModel.spinning(40, 900)))
                .withRoadUsers(40);
    }

    private static Simulation voyage() {
        return new Simulation(Scenarios.s2(), SEED, 0);
    }
}

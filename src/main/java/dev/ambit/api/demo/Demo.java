package dev.ambit.api.demo;

import dev.ambit.evaluation.Scenarios;
import dev.ambit.evaluation.Simulation;
import dev.ambit.evaluation.scene.Harbour;
import dev.ambit.evaluation.scene.SimulatedScan;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Report;
import dev.ambit.model.Surveillance;
import dev.ambit.model.TrackerConfig;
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
    };

    private static final long SEED = 1;

    abstract TrackerConfig config();

    abstract Flux<Report> scans();

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    String trackerId() {
        return "demo-" + label();
    }

    private static Simulation voyage() {
        return new Simulation(Scenarios.s2(), SEED, 0);
    }
}

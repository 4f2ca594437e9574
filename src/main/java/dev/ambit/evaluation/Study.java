package dev.ambit.evaluation;

import dev.ambit.model.Report;
import dev.ambit.model.Scan;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.alignment.Aligner;
import dev.ambit.tracking.alignment.Alignment;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * A Monte Carlo comparison. In each run, every method gets the same prior, detections and lost links, and the
 * same corrections of the sensors that have {@code align}.
 *
 * <pre>{@code
 * var study = new Study(Scenarios.s2().withRate(10), List.of(Method.CEOT, Method.CM), 50, 1);
 * double error = study.run(Bench.serial(System::nanoTime)).get(Method.CM).mean(Figure.ERROR);
 * }</pre>
 */
public record Study(Scenario scenario, List<Method> methods, int runs, long seed) {
    public Study {
        methods = List.copyOf(methods);
    }

    /** Refuses an invalid study, naming every field that is wrong. */
    public void check() {
        StudyCheck.check(this);
    }

    /** Where an honest filter's NEES at one scan, averaged over this study's runs, lies 95% of the time. */
    public Metrics.Band neesBand(Figure nees) {
        int dimension = switch (nees) {
            case NEES_KINEMATICS -> scenario.config().motion().model().dimension();
            case NEES_POSITION -> 2;
            case NEES_EXTENT -> 3;
            default -> throw new IllegalArgumentException(nees + " is not a NEES");
        };
        return Metrics.neesBand(dimension, runs);
    }

    /** How often a whole study calls {@link Bench#afterStep}. */
    public long steps() {
        return (long) runs * scenario.scans() * methods.size();
    }

    /** The results, in the order of the methods. Runs are added up in order, so threads do not change the rounding. */
    public Map<Method, Result> run(Bench bench) {
        Setup setup = StudyCheck.check(this);
        Map<Method, Result> totals = blankResults();
        Deque<CompletableFuture<Map<Method, Result>>> underWay = new ArrayDeque<>();
        try {
            for (int next = 0; next < runs || !underWay.isEmpty(); ) {
                while (next < runs && underWay.size() < bench.parallelism()) {
                    int run = next++;
                    underWay.add(CompletableFuture.supplyAsync(() -> run(run, setup, bench), bench.executor()));
                }
                Map<Method, Result> finished = underWay.remove().join();
                totals.forEach((method, total) -> total.addRun(Objects.requireNonNull(finished.get(method))));
            }
        } catch (CompletionException failure) {
            underWay.forEach(run -> run.cancel(false));
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
        return totals;
    }

    private Map<Method, Result> run(int run, Setup setup, Bench bench) {
        var simulation = new Simulation(scenario, seed, run);
        Map<Method, Result> results = blankResults();
        List<Trial> trials = new ArrayList<>();
        results.forEach((method, result) -> trials.add(new Trial(method, simulation, result)));
        Aligner aligner = setup.aligner();
        Alignment alignment = Alignment.NONE;
        for (int index = 0; simulation.hasNext(); index++) {
            Simulation.Moment moment = simulation.next();
            Scan scan = inWorldFrame(moment.report(), setup);
            Alignment before = alignment;
            if (aligner.corrects()) {
                alignment = aligner.after(before, scan);
                scan = aligner.corrected(scan, alignment);
            }
            for (Trial trial : trials) {
                trial.realign(before, alignment);
                trial.follow(index, moment, scan, bench.nanos());
                bench.afterStep().run();
            }
        }
        return results;
    }

    static Scan inWorldFrame(Report report, Setup setup) {
        return new Scan(
                report.time(), report.batches().stream().map(setup::observe).toList());
    }

    private Map<Method, Result> blankResults() {
        Map<Method, Result> results = new LinkedHashMap<>();
        for (Method method : methods) {
            results.put(
                    method,
                    new Result(
                            scenario.scans(),
                            method.isDistributed() ? scenario.config().nodes().size() : 0));
        }
        return results;
    }
}

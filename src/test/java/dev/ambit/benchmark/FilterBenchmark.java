package dev.ambit.benchmark;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Disagreement;
import dev.ambit.filter.Filter;
import dev.ambit.filter.Filters;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Scan;
import dev.ambit.network.Network;
import dev.ambit.testing.Oracle;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Step;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import java.util.List;
import java.util.Locale;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One scan through a filter. {@link FilterReport} chooses the parameters. */
@State(Scope.Thread)
public class FilterBenchmark {
    /** The algorithm, the nodes, the sensors among them, and the detections from each sensor. */
    @Param("ceot 20 6 10")
    public String workload;

    private Filter filter;
    private Network network;
    private Belief belief;
    private Scan scan;
    private Oracle oracle;
    private List<Oracle.Information> information;
    private TrackerState state;
    private Input post;

    @org.openjdk.jmh.annotations.Setup
    public void prepare() {
        String[] words = workload.split(" ", -1);
        Workload load = Workload.of(
                Algorithm.valueOf(words[0].toUpperCase(Locale.ROOT)),
                Integer.parseInt(words[1]),
                Integer.parseInt(words[2]),
                Integer.parseInt(words[3]));
        filter = Filters.of(load.config());
        network = Network.of(load.config());
        scan = load.scan();
        // After one scan, so that the nodes' beliefs differ as they do in use.
        belief = filter.correct(filter.start(load.config().prior()), scan, network)
                .belief();
        oracle = new Oracle(load.config());
        information = belief.estimates().stream().map(Oracle.Information::of).toList();
        state = Tracker.apply(Tracker.create(load.config()), new Input.PostScan(load.report(0), 0))
                .state();
        post = new Input.PostScan(load.report(1), 0);
    }

    /** Prediction and correction. */
    @Benchmark
    public Correction filter() {
        return filter.correct(filter.predict(belief, 1), scan, network);
    }

    /** Correction alone, by the printed equations. */
    @Benchmark
    public List<Oracle.Information> oracle() {
        return oracle.correct(information, scan);
    }

    @Benchmark
    public Disagreement disagreement() {
        return Disagreement.of(belief);
    }

    /** All that a tracker does with a scan: checks, filter, fusion, all-pairs ACEE and the update. */
    @Benchmark
    public Step tracker() {
        return Tracker.apply(state, post);
    }
}

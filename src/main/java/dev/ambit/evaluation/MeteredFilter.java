package dev.ambit.evaluation;

import dev.ambit.filter.Belief;
import dev.ambit.filter.Correction;
import dev.ambit.filter.Filter;
import dev.ambit.model.Estimate;
import dev.ambit.model.Scan;
import dev.ambit.network.Network;

/** A filter that notes the traffic of its latest correction, whoever asked for that. */
final class MeteredFilter implements Filter {
    private final Filter filter;
    private double numbersSent;

    MeteredFilter(Filter filter) {
        this.filter = filter;
    }

    double numbersSent() {
        return numbersSent;
    }

    @Override
    public Belief start(Estimate prior) {
        return filter.start(prior);
    }

    @Override
    public Correction initiate(Scan first, Network network) {
        return noted(filter.initiate(first, network));
    }

    @Override
    public Belief predict(Belief belief, double dt) {
        return filter.predict(belief, dt);
    }

    @Override
    public Correction correct(Belief belief, Scan scan, Network network) {
        return noted(filter.correct(belief, scan, network));
    }

    private Correction noted(Correction correction) {
        numbersSent = correction.numbersSent();
        return correction;
    }
}

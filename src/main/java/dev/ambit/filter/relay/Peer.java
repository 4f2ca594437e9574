package dev.ambit.filter.relay;

import dev.ambit.filter.LocalBelief;
import dev.ambit.filter.fit.Hypothesis;
import dev.ambit.filter.fit.Joint;
import dev.ambit.math.Vector;
import dev.ambit.model.Estimate;
import java.util.Arrays;

/**
 * One node of {@code relay}: what it believes, and how it stands with the others.
 *
 * @param belief in the form of {@code fit}
 * @param behind 0 if the node has all that the sensors saw; or else, for how many more whole scans it asks for help
 * @param asked whether a neighbour asked for help in the last scan
 */
record Peer(LocalBelief belief, int behind, boolean asked) {
    /** After this many whole scans, what a node once missed no longer matters much. */
    static final int RECOVERY = 10;

    /** How far behind a node is that no detection of the last scan reached. */
    static final int OUT_OF_REACH = RECOVERY + 1;

    private static final int TRAILER = 2;

    /** A node that has only been told an estimate has missed all the scans so far. */
    static Peer of(LocalBelief stored) {
        double[] memory = stored.memory().toArray();
        if (memory.length < TRAILER) {
            return new Peer(stored, RECOVERY, false);
        }
        int end = memory.length - TRAILER;
        return new Peer(
                new LocalBelief(stored.estimate(), Vector.copyOf(memory, 0, end)),
                (int) memory[end],
                memory[end + 1] > 0);
    }

    LocalBelief stored() {
        int end = belief.memory().size();
        double[] memory = Arrays.copyOf(belief.memory().toArray(), end + TRAILER);
        memory[end] = behind;
        memory[end + 1] = asked ? 1 : 0;
        return new LocalBelief(belief.estimate(), Vector.of(memory));
    }

    /** With the same shape in its estimate, by the orientation and order of axes that are nearest to another's. */
    Peer phrasedLike(Estimate model) {
        if (Math.abs(belief.estimate().orientation() - model.orientation()) <= Math.PI / 4) {
            return this;
        }
        Hypothesis own = Hypothesis.of(Joint.of(belief.estimate()));
        own.alignWith(Hypothesis.of(Joint.of(model)));
        own.state.setMean(Joint.ANGLE, model.orientation() + Hypothesis.turn(model.orientation(), own.angle()));
        return with(new LocalBelief(new Estimate(belief.estimate().kinematics(), own.state.extent()), belief.memory()));
    }

    boolean isBehind() {
        return behind > 0;
    }

    Peer with(LocalBelief other) {
        return new Peer(other, behind, asked);
    }
}

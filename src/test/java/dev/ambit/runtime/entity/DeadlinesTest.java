package dev.ambit.runtime.entity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.model.Algorithm;
import dev.ambit.model.Node;
import dev.ambit.model.Timing;
import dev.ambit.runtime.Command;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.InputCodec;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Update;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Three sensors and a {@code maxWait} of 1 s, on a clock that the test sets. Each input goes by its stored form. */
class DeadlinesTest {
    private final Deadlines deadlines = new Deadlines();
    private final Feed feed = new Feed(Convoy.config(Algorithm.CEOT)
            .nodes(Stream.of("a", "b", "c")
                    .map(id -> Node.sensor(id, Node.DEFAULT_NOISE))
                    .toList())
            .timing(new Timing(1, 2, 3600))
            .build());

    @Test
    void aScanWaitsForBatchesThatAreQueued() {
        Command.Part a = arrives("a", 0, 0);
        Command.Part b = arrives("b", 0, 0);
        Command.Part c = arrives("c", 0, 0);
        handle(a, 0, 2);
        handle(b, 2, 4);
        assertThat(closedAt(4)).isZero();
        handle(c, 4, 6);
        assertThat(feed.updates()).extracting(Update::revised).containsExactly(false);
    }

    @Test
    void aBatchThatIsOverdueButQueuedIsStillTakenIn() {
        post("a", 0, 0);
        post("b", 0, 0);
        Command.Part c = arrives("c", 0, 3);
        assertThat(closedAt(4)).isZero();
        handle(c, 4, 4);
        assertThat(feed.updates()).extracting(Update::revised).containsExactly(false);
    }

    @Test
    void aSensorGetsTwiceTheTimeThatItWaitedForAReply() {
        post("a", 0, 0);
        post("b", 0, 0);
        post("a", 1, 0);
        post("b", 1, 0);
        handle(arrives("c", 0, 0.25), 0.25, 5.25);
        assertThat(deadlines.next(feed.state(), 5.25)).isEqualTo(11);
        assertThat(closedAt(10.9)).isEqualTo(1);
        assertThat(closedAt(11)).isEqualTo(2);
    }

    @Test
    void aSensorThatIsHeldMostOfTheTimeWorksOffItsBacklog() {
        int scans = 20;
        for (int scan = 0; scan < scans; scan++) {
            post("a", scan, 0);
            post("b", scan, 0);
        }
        for (int scan = 0; scan < scans; scan++) {
            double sent = 2 * scan + 0.5;
            assertThat(closedAt(sent)).isEqualTo(scan);
            handle(arrives("c", scan, sent), sent, sent + 1.5);
        }
        assertThat(feed.updates()).hasSize(scans).noneMatch(Update::revised);
    }

    @Test
    void aSilentSensorGetsNothingFromTheWaitsOfOthers() {
        post("a", 0, 0);
        handle(arrives("b", 0, 0), 0, 0.75);
        arrives("a", 1, 0.75);
        assertThat(closedAt(0.9)).isZero();
        assertThat(closedAt(1)).isEqualTo(1);
    }

    @Test
    void aSensorThatLagsByItselfIsNotWaitedFor() {
        post("a", 0, 0);
        assertThat(closedAt(1)).isEqualTo(1);
        post("a", 1, 1);
        post("b", 1, 1);
        arrives("c", 0, 2.5);
        assertThat(closedAt(2.5)).isEqualTo(2);
    }

    @Test
    void noSensorHoldsAScanForEver() {
        post("a", 0, 0);
        arrives("b", 0, 0);
        assertThat(closedAt(Deadlines.LONGEST_EXTENSION)).isZero();
        assertThat(closedAt(Deadlines.LONGEST_EXTENSION + 1)).isEqualTo(1);
    }

    private Command.Part arrives(String node, int scan, double now) {
        var part = new Command.Part(Convoy.time(scan), Convoy.batch(scan, node, 8));
        deadlines.arrived(part, now);
        return part;
    }

    private void handle(Command.Part part, double from, double until) {
        apply(new Input.PostBatch(part.time(), part.batch(), from, cutoff(from)));
        deadlines.answered(part, feed.state(), until);
    }

    private void post(String node, int scan, double now) {
        handle(arrives(node, scan, now), now, now);
    }

    /** How many scans have closed after a tick. */
    private int closedAt(double now) {
        apply(new Input.Tick(cutoff(now)));
        return feed.updates().size();
    }

    private double cutoff(double now) {
        return deadlines.read(feed.state(), now).cutoff();
    }

    private void apply(Input input) {
        feed.apply(Decoder.read(InputCodec.toBytes(input), InputCodec::read));
    }
}

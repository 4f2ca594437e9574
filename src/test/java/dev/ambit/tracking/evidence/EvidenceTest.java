package dev.ambit.tracking.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EvidenceTest {
    private static Identity after(Identity before, int views, double ratio, double returns) {
        Identity identity = before;
        for (int k = 0; k < views; k++) {
            identity = identity.seeing(new double[] {ratio}, returns, 0);
        }
        return identity;
    }

    @Test
    void glimpsesDoNotUndoAGoodLookButAsGoodALookDoes() {
        Identity known = after(Identity.UNKNOWN, 40, 6, 300);

        assertThat(after(known, 100, -4, 5).looks().get(0)).isGreaterThan(4);
        assertThat(after(known, 100, -4, 300).looks().get(0)).isLessThan(-3);
    }

    /** At 10 Hz, with a {@code maxCoast} of 1.5 s. */
    private static long scansLasted(int hits, boolean missed) {
        return Stream.iterate(new Presence(Presence.CERTAIN, hits, 0, 0), now -> now.coasting(0.1, 1.5, missed, 0))
                .takeWhile(now -> !now.hasEnded(true))
                .count();
    }

    @Test
    void aHiddenTrackLastsLongerThanAMissedOneByTheTimeForWhichItWasSeen() {
        assertThat(scansLasted(20, true)).isEqualTo(15);
        assertThat(scansLasted(20, false)).isEqualTo(35);
        assertThat(scansLasted(2000, false)).isEqualTo(90);
    }

    @Test
    void oneViewThatSpeaksForAPairEndsTheCertaintyOfMany() {
        var settled = new Wholeness(-8, 8, -8, 0);

        assertThat(settled.isPlainlyOne()).isTrue();
        assertThat(settled.after(-8, 0, 1, 0).isPlainlyOne()).isFalse();
        assertThat(settled.after(-8, 0, 16, 0).isAPair()).isFalse();
    }
}

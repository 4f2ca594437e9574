package dev.ambit.tracking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.testing.Feed;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimeOffsetTest {
    private static Feed feed(double offsetOfB) {
        return new Feed(TrackerConfig.builder(
                        Algorithm.CEOT,
                        List.of(
                                Node.sensor("a", Node.DEFAULT_NOISE),
                                Node.sensor("b", Node.DEFAULT_NOISE)
                                        .withCalibration(new Calibration(offsetOfB, false))))
                .build());
    }

    /** What a node sees at a tenth of a second. */
    private static Batch seen(String node, int tick) {
        return Batch.of(node, Points.wrap(tick, 1, tick + 2, node.equals("a") ? 0 : -1));
    }

    /** With true stamps: a from 0 and b from {@code lead} on, each for as many scans. */
    private static Estimate expected(int lead, int scans) {
        Feed feed = feed(0);
        for (int tick = Math.min(0, lead); tick < scans + Math.max(0, lead); tick++) {
            List<Batch> batches = new ArrayList<>();
            if (tick >= 0 && tick < scans) {
                batches.add(seen("a", tick));
            }
            if (tick >= lead && tick < scans + lead) {
                batches.add(seen("b", tick));
            }
            feed.scan(new Report(tick / 10.0, batches));
        }
        return feed.estimate();
    }

    @Test
    void aScanWhoseBatchesHaveDifferentOffsetsIsTakenAtTheirTrueTimes() {
        Feed feed = feed(-0.2);
        for (int tick = 0; tick < 30; tick++) {
            assertThat(feed.scan(tick / 10.0, seen("a", tick), seen("b", tick - 2))
                            .time())
                    .isEqualTo(tick / 10.0);
        }

        assertThat(feed.estimate()).isEqualTo(expected(-2, 30));
    }

    @Test
    void aPartThatIsFurtherAheadThanTheLateWindowWaitsForItsTime() {
        Feed feed = feed(5);
        for (int tick = 0; tick < 80; tick++) {
            assertThat(feed.scan(tick / 10.0, seen("a", tick), seen("b", tick + 50))
                            .revised())
                    .isFalse();
        }
        feed.apply(new Input.Tick(10));

        assertThat(feed.estimate()).isEqualTo(expected(50, 80));
    }

    @Test
    void batchesOfAClockThatIsHoursOffJoinTheirScans() {
        Feed feed = feed(-7200);
        for (int tick = 0; tick < 10; tick++) {
            feed.apply(new Input.PostBatch((72_000 + tick) / 10.0, seen("b", tick), 0));
            feed.apply(new Input.PostBatch(tick / 10.0, seen("a", tick), 0));
        }

        assertThat(feed.updates()).hasSize(10);
        assertThat(feed.estimate()).isEqualTo(expected(0, 10));
    }

    @Test
    void aRepeatChangesNothingAndHasTheSameAnswer() {
        Feed feed = feed(-0.2);
        var post = new Input.PostScan(new Report(1, List.of(seen("a", 10), seen("b", 8))), 0);
        long answer = feed.apply(post).answer();

        Step again = feed.apply(post);

        assertThat(again.changed()).isFalse();
        assertThat(again.answer()).isEqualTo(answer);
    }

    @Test
    void anOffsetMustBeFinite() {
        assertThatThrownBy(() -> feed(Double.NaN)).isInstanceOf(Refusal.class).hasMessageContaining("timeOffset");
    }
}

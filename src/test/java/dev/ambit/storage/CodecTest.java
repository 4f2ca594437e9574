package dev.ambit.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.TrackerConfig;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.Encoder;
import dev.ambit.storage.codec.InputCodec;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.testing.Convoy;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CodecTest {
    static Set<String> samples() {
        return Samples.configs().keySet();
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aTrackerThatIsStoredAndReadBeforeEveryInputEqualsOneThatNeverWas(String sample) {
        TrackerConfig config = Samples.configs().get(sample);
        TrackerState plain = Tracker.create(config);
        TrackerState stored = plain;
        for (Input input : Samples.inputs(config)) {
            Input read = Decoder.read(InputCodec.toBytes(input), InputCodec::read);
            assertThat(read).isEqualTo(input);
            plain = Tracker.apply(plain, input).state();
            stored = Decoder.read(StateCodec.toBytes(Tracker.apply(stored, read).state()), StateCodec::read);
            assertThat(stored).isEqualTo(plain);
        }
        assertThat(plain.latest().tracks()).isNotEmpty();
    }

    @Test
    void aSceneOfManyTracksKeepsEveryBit() {
        var feed =
                new Feed(Convoy.config(Algorithm.FIT).objects(ObjectCount.MANY).build());
        for (int scan = 0; scan < 10; scan++) {
            Points lorry = Convoy.batch(scan, "a", 30).detections();
            Points lanes =
                    Points.generate(12 * 30, i -> lorry.get(i % 30).plus(new Vec2(0, 20.0 * Math.floorDiv(i, 30))));
            feed.scan(Convoy.time(scan), Batch.of("a", lanes));
        }
        assertThat(feed.state().window().scene().tracks()).hasSizeGreaterThanOrEqualTo(12);
        assertThat(Decoder.read(StateCodec.toBytes(feed.state()), StateCodec::read))
                .isEqualTo(feed.state());
    }

    @Test
    void keepsEveryBitOfNumbersAtTheirExtremes() {
        List<Long> wholes = List.of(0L, 127L, 128L, -1L, Long.MIN_VALUE, Long.MAX_VALUE);
        List<Double> reals = List.of(-0.0, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Double.NaN, 0.1);
        byte[] bytes = new Encoder(0)
                .list(wholes, Encoder::whole)
                .list(reals, Encoder::real)
                .text("Ωß")
                .toBytes();
        List<Object> read =
                Decoder.read(bytes, in -> List.of(in.list(Decoder::whole), in.list(Decoder::real), in.text()));
        assertThat(read).containsExactly(wholes, reals, "Ωß");
    }

    @Test
    void longRunsOfDoublesKeepTheirPlacesAmongOtherFields() {
        List<double[]> runs = Stream.of(5000, 511, 512, 0, 100_000)
                .map(length -> new Random(length).doubles(length).toArray())
                .toList();
        byte[] bytes = new Encoder(0)
                .list(runs, (out, run) -> out.reals(DoubleBuffer.wrap(run)))
                .text("end")
                .toBytes();
        Decoder.read(bytes, in -> {
            assertThat(in.list(Decoder::reals)).containsExactlyElementsOf(runs);
            return assertThat(in.text()).isEqualTo("end");
        });
    }

    @Test
    void refusesALaterFormatAndDamagedData() {
        assertThatThrownBy(() -> Decoder.read(new byte[] {Encoder.VERSION + 1, 0}, Decoder::whole))
                .hasMessageContaining("a later one");
        assertThatThrownBy(() -> Decoder.read(new Encoder(0).whole(1L << 30).toBytes(), Decoder::reals))
                .hasMessageContaining("bytes left");
        assertThatThrownBy(() -> Decoder.read(new Encoder(0).whole(1).whole(2).toBytes(), Decoder::whole))
                .hasMessageContaining("follow the end");
    }
}

package dev.ambit.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyIndexTest {
    @Test
    void manyKeysAreFoundByTheOrderInWhichTheyCame() {
        long[] keys = new SplittableRandom(1).longs(5000).toArray();
        var index = new KeyIndex(0);
        IntStream.range(0, 4000).forEach(k -> index.add(keys[k]));

        assertThat(index.findAll(keys))
                .isEqualTo(IntStream.range(0, keys.length)
                        .map(k -> k < 4000 ? k : KeyIndex.ABSENT)
                        .toArray());
    }

    @Test
    void anEmptyIndexLacksEvenTheKeyZero() {
        assertThat(new KeyIndex(0).findAll(new long[] {0})).containsExactly(KeyIndex.ABSENT);
    }
}

package dev.ambit.formats.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TimeSortTest {
    /** With buffers of a few records, there are enough runs for more than one round of merging. */
    @Property(tries = 40, seed = "5")
    void equalsAStableSortInMemory(
            @ForAll long seed,
            @ForAll @IntRange(max = 1500) int count,
            @ForAll @IntRange(min = 1, max = 100) int disorder,
            @ForAll @IntRange(min = 1, max = 1000) int bufferBytes)
            throws IOException {
        var random = new Random(seed);
        int[] times = IntStream.range(0, count)
                .map(i -> i / 20 - random.nextInt(disorder))
                .toArray();
        try (var sort = new TimeSort(bufferBytes)) {
            for (int i = 0; i < count; i++) {
                sort.add(new TimeSort.Entry(
                        times[i], ByteBuffer.allocate(4).putInt(i).array()));
            }
            List<Integer> expected = IntStream.range(0, count)
                    .boxed()
                    .sorted(Comparator.comparingInt(i -> times[i]))
                    .toList();
            assertThat(order(sort)).isEqualTo(expected);
            assertThat(order(sort)).as("a second pass").isEqualTo(expected);
        }
    }

    private static List<Integer> order(TimeSort sort) throws IOException {
        List<Integer> order = new ArrayList<>();
        TimeSort.Merge merge = sort.sorted();
        for (TimeSort.Entry entry = merge.next(); entry != null; entry = merge.next()) {
            order.add(ByteBuffer.wrap(entry.content).getInt());
        }
        return order;
    }
}

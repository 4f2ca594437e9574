package dev.ambit.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    private static Topology line(int size) {
        return Topology.of(size, (first, second) -> second == first + 1);
    }

    private static double[] spread(Network network) {
        int size = network.topology().size();
        var values = new NodeValues(size, 1);
        values.values()[values.offset(0)] = 27;
        network.average(values);
        return IntStream.range(0, size)
                .mapToDouble(node -> values.values()[values.offset(node)])
                .toArray();
    }

    @Test
    void eachRoundAveragesWithMetropolisWeights() {
        assertThat(spread(new Network(line(3), 1))).containsExactly(new double[] {18, 9, 0}, within(1e-12));
        assertThat(spread(new Network(line(3), 2))).containsExactly(new double[] {15, 9, 3}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 200})
    void newsTravelsOneLinkARound(int size) {
        double[] values = spread(new Network(line(size), 3));

        assertThat(Arrays.copyOf(values, 6)).containsExactly(new double[] {13, 9, 4, 1, 0, 0}, within(1e-12));
        assertThat(values[4]).isZero();
    }

    @Test
    void cuttingALinkOfALineLeavesTwoPieces() {
        Topology cut = line(5).keeping((first, second) -> first != 1);

        assertThat(cut.pieces()).containsExactly(List.of(0, 1), List.of(2, 3, 4));
        assertThat(cut.distancesFrom(4)).containsExactly(Topology.UNREACHABLE, Topology.UNREACHABLE, 2, 1, 0);
    }
}

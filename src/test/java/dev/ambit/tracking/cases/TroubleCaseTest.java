package dev.ambit.tracking.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ambit.tracking.TrackEstimate;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A few draws of each case. {@link CasesReport} makes more, and has the cases that the docs name as limits too. */
class TroubleCaseTest {
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "LORRY_GAP_FAR")
    void twoOfThreeDrawsAreRight(TroubleCase kind) {
        List<List<String>> faults = LongStream.rangeClosed(1, 3)
                .mapToObj(seed -> kind.faults(CaseOutcome.of(kind.draw(seed))))
                .filter(found -> !found.isEmpty())
                .toList();

        assertThat(faults).hasSizeLessThan(2);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aCarThatSlidesBehindABusKeepsItsSpeed(long seed) {
        List<TrackEstimate> car = CaseOutcome.of(TroubleCase.BUS_OCCLUSION.draw(seed)).updates().stream()
                .flatMap(update -> update.tracks().stream())
                .filter(track -> track.estimate().semiAxes().length() < 4)
                .toList();
        int hidden = car.stream().map(TrackEstimate::points).toList().indexOf(0);

        assertThat(hidden).isGreaterThan(10);
        assertThat(car.get(hidden).estimate().velocity().length())
                .isCloseTo(car.get(hidden - 10).estimate().velocity().length(), withinPercentage(15));
    }
}

package dev.ambit.tracking.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
}

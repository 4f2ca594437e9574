package dev.ambit.evaluation.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"0.012345; 0.0123", "1; 1.00", "9.996; 10.0", "718.3; 718", "1101.2; 1,100", "NaN; –"})
    void numbersHaveThreeSignificantDigits(double value, String text) {
        assertThat(Markdown.number(value)).isEqualTo(text);
    }

    @Test
    void aVerdictFollowsFromEveryValue() {
        var claims = new Verdicts("Claim");
        claims.add("Small", "under 2", Finding.each(new double[] {1, 1.5}, x -> x < 2));
        claims.add(
                "Tiny",
                "under 1",
                Finding.of(0.5, x -> x < 1).and(Finding.range(DoubleStream.of(0.1, 3, 0.2), x -> x < 1)));
        claims.add("Unknown", "under 1", Finding.of(Double.NaN, x -> x < 1));
        assertThat(claims.failed()).containsExactly("Tiny", "Unknown");
        assertThat(claims.table())
                .contains("| Small | under 2 | 1.00, 1.50 | yes |", "| 0.500; 0.100 to 3.00 | **no** |");
    }

    @Test
    void fillingAPageReplacesItsBlocksAndKeepsItsProse() {
        String page = "Before\n<!-- generated: a -->\nstale\n<!-- end -->\nAfter\n";
        assertThat(Markdown.fill(page, Map.of("a", "$1\n")))
                .isEqualTo("Before\n<!-- generated: a -->\n\n$1\n\n<!-- end -->\nAfter\n");
        assertThatThrownBy(() -> Markdown.fill(page, Map.of("a", "", "b", "")))
                .hasMessageContaining("no place for [b]");
    }
}

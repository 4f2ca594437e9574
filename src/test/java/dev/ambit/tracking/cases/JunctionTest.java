package dev.ambit.tracking.cases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.evaluation.scene.Scores;
import org.junit.jupiter.api.Test;

/** Raw frames of two masts. {@link JunctionReport} plays more seeds, for longer. */
class JunctionTest {
    @Test
    void lorriesKeepOneTrackAndWalkersInCompanyHaveOneEach() {
        Scores scores = new JunctionTrial(JunctionReport.junction("masts", 3), 35).moving();

        assertThat(scores.idf1()).isGreaterThanOrEqualTo(0.95);
        for (String kind : new String[] {"truck", "pedestrian"}) {
            assertThat(scores.objects())
                    .filteredOn(object -> object.id().startsWith(kind) && object.scans() > 100)
                    .isNotEmpty()
                    .allMatch(object -> object.longestHeld() > 0.7 * object.scans());
        }
    }
}

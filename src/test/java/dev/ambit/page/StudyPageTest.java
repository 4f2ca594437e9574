package dev.ambit.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import dev.ambit.testing.Service;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(Chromium.class)
class StudyPageTest {
    private final Service service = Service.shared();

    @Test
    void aStudyEndsInATableAndPlotsOfTheChosenAlgorithms(Tab tab) {
        tab.open(service.uri(), "studies");
        tab.page.getByLabel("Scenario").selectOption("s3");
        tab.page.getByLabel("Consensus on information").uncheck();
        tab.page.getByLabel("Rounds, L").fill("4");
        tab.page.getByLabel("Runs").fill("2");

        String request = tab.page
                .waitForRequest(
                        "**/api/v1/studies", () -> tab.button("Run study").click())
                .postData();

        assertThat(request).contains("\"scenario\":\"s3\"", "\"iterations\":4", "\"runs\":2");
        Locator table = tab.role(AriaRole.TABLE, "Results");
        assertThat(table.getByRole(AriaRole.ROWHEADER)).hasText(new String[] {"ceot", "cm", "fit", "relay"});
        JsonNode results = service.get(studyPath(tab)).json().get("results");
        List<String> errors = table.locator("td:first-of-type").allTextContents();
        assertThat(Double.parseDouble(errors.get(1)))
                .isCloseTo(results.at("/cm/error").asDouble(), withinPercentage(1));
        for (String plot : List.of("Error", "Disagreement", "Honesty")) {
            assertThat(tab.role(AriaRole.IMG, plot).locator("canvas")).isVisible();
        }
    }

    @Test
    void aRunningStudyShowsProgressAndCanBeCancelled(Tab tab) {
        tab.expectFailedRequest("404");
        tab.open(service.uri(), "studies");
        tab.page.getByLabel("Runs").fill("2000");
        tab.button("Run study").click();
        assertThat(tab.text("% done")).isVisible();
        String study = studyPath(tab);

        tab.button("Cancel").click();

        assertThat(tab.text("Compare before you build")).isVisible();
        service.get(study).expect(404);
    }

    private static String studyPath(Tab tab) {
        return "/api/v1" + tab.page.url().replaceFirst(".*#", "");
    }
}

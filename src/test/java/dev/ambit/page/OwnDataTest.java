package dev.ambit.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import dev.ambit.testing.Service;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Chromium.class)
class OwnDataTest {
    private final Service service = Service.shared();

    @Test
    void everyPresetMakesATracker(Tab tab) {
        tab.open(service.uri(), "new");
        Locator presets = tab.page.getByRole(AriaRole.RADIO);
        assertThat(presets).hasCount(6);
        for (int i = 0; i < 6; i++) {
            tab.open(service.uri(), "new");
            presets.nth(i).check();
            tab.page.getByLabel("Name").fill("preset-" + i);
            tab.button("Create tracker").click();

            assertThat(tab.text("Waiting for the first scan")).isVisible();
            assertThat(service.get("/api/v1/trackers/preset-" + i).json().get("warnings"))
                    .isEmpty();
        }
    }

    @Test
    void aFaultIsMarkedAtItsFieldAndMarkupInItStaysText(Tab tab) {
        tab.expectFailedRequest("400");
        tab.open(service.uri(), "new");
        tab.page.getByLabel("Name").fill("faulty");
        Locator editor = tab.role(AriaRole.TEXTBOX, "Configuration");
        Locator faults = tab.page.locator("#faults");
        String config = """
                {"algorithm": "ceot",
                 "nodes": [{"id": "a", "noise": [1, 2]},
                           {"id": "b",
                            %s}]}""";

        editor.fill(config.formatted("\"noise\" 1"));
        tab.button("Create tracker").click();
        assertThat(faults).containsText("Line 4This is not JSON");

        editor.fill(config.formatted("\"noise\": -1"));
        tab.button("Create tracker").click();
        assertThat(faults).containsText("Line 4/nodes/1/noise");
        assertThat(editor.evaluate("area => area.value.slice(area.selectionStart, area.selectionEnd)"))
                .isEqualTo("\"noise\"");

        editor.fill(config.formatted("\"<img src=x>\": 1"));
        tab.button("Create tracker").click();
        assertThat(faults).containsText("Line 4/nodes/1/<img src=x>");
        service.get("/api/v1/trackers/faulty").expect(404);
    }

    @Test
    void aRunningTrackerCanBeChangedAndDeleted(Tab tab) {
        String tracker = service.create(PageScenes.ONE_SENSOR);
        tab.openTracker(service.uri(), tracker);

        tab.role(AriaRole.LINK, "Configure").click();
        Locator editor = tab.role(AriaRole.TEXTBOX, "Configuration");
        editor.fill(editor.inputValue().replace("\"radar\"", "\"lidar\""));
        tab.button("Save changes").click();
        assertThat(tab.panel("Sensors")).containsText("lidar");

        // The page may ask after the tracker once more, between its deletion and the reply.
        tab.expectFailedRequest("404");
        tab.button("Delete").click();
        tab.page
                .getByRole(AriaRole.DIALOG)
                .getByText("Delete", new Locator.GetByTextOptions().setExact(true))
                .click();
        assertThat(tab.button("Run the ship demo")).isVisible();
        service.get(tracker).expect(404);
    }

    @Test
    void aDroppedCsvIsTrackedAndCanBeScrubbedReplayedAndDownloaded(Tab tab) {
        tab.openTracker(service.uri(), service.create(PageScenes.ONE_SENSOR));

        tab.drop(tab.chart(), "box.csv", PageScenes.csv(30));

        assertThat(tab.text("Tracked 30 scans from box.csv.")).isVisible();
        assertThat(tab.clock()).hasText("30.0 supdate 30");
        assertThat(tab.reading("Position")).containsText("30, 0 m");

        tab.role(AriaRole.SLIDER, "History").fill("24");
        assertThat(tab.clock()).hasText("24.0 supdate 24 of 30");
        assertThat(tab.reading("Position")).containsText("24, 0 m");
        assertThat(tab.connection()).hasText("History");
        assertThat(tab.columnsWith(tab.page.locator(".inset"), Tab.BLUE))
                .as("the points of that scan")
                .isNotEmpty();
        tab.button("Replay").click();
        assertThat(tab.clock()).hasText("30.0 supdate 30");

        Download download =
                tab.page.waitForDownload(() -> tab.button("Download tracks").click());
        assertThat(download.suggestedFilename()).endsWith("-tracks.csv");
        assertThat(download.path()).content().hasLineCount(1 + 30);
    }

    @Test
    void aBadFileIsExplainedByItsLine(Tab tab) {
        tab.expectFailedRequest("400");
        tab.openTracker(service.uri(), service.create(PageScenes.ONE_SENSOR));
        byte[] csv = (PageScenes.csv(1) + "2,here,0\n").getBytes(StandardCharsets.UTF_8);

        tab.page
                .waitForFileChooser(() -> tab.button("Choose a file").click())
                .setFiles(new FilePayload("bad.csv", "text/csv", csv));

        assertThat(tab.page.getByRole(AriaRole.ALERT)).containsText("ine 6");
        assertThat(tab.text("Waiting for the first scan")).isVisible();
    }
}

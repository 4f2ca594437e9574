package dev.ambit.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.options.AriaRole;
import dev.ambit.testing.Service;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

@ExtendWith(Chromium.class)
class SitePageTest {
    private final Service service = Service.shared();

    private static void draw(Tab tab, String tool, int... pixels) {
        tab.button(tool).click();
        for (int i = 0; i < pixels.length; i += 2) {
            tab.click(pixels[i], pixels[i + 1]);
        }
    }

    private JsonNode saved(Tab tab, String tracker) {
        tab.button("Save").click();
        assertThat(tab.panel("Site")).isHidden();
        return service.get(tracker).json().required("config");
    }

    @Test
    void aZoneAndALineThatAreDrawnCountTheRecordingOnceHoweverOftenItIsPlayedAndTheirNamesStayText(Tab tab) {
        String tracker = service.create(PageScenes.ONE_SENSOR);
        tab.openTracker(service.uri(), tracker);
        tab.drop(tab.chart(), "box.csv", PageScenes.csv(30));
        assertThat(tab.clock()).hasText("30.0 supdate 30");

        tab.button("Edit site").click();
        draw(tab, "Line", 0, 80, 0, -80);
        draw(tab, "Zone", -200, -60, -100, -60, -100, 60, -200, 60, -200, -60);
        tab.page.getByLabel("Name of zone 1").fill("<img src=x>");
        assertThat(saved(tab, tracker).at("/zones/0/polygon")).hasSize(4);
        tab.button("Play it again").click();
        assertThat(tab.role(AriaRole.TABLE, "Crossings")).containsText("line 1← 0→ 1");
        assertThat(tab.button("Play again")).isEnabled();
        tab.button("Play again").click();

        assertThat(tab.clock()).hasText("30.0 supdate 90");
        assertThat(tab.role(AriaRole.TABLE, "Zones")).containsText("<img src=x>10");
        assertThat(tab.role(AriaRole.IMG, "Counts by interval").locator("canvas"))
                .isVisible();
        Download counts =
                tab.page.waitForDownload(() -> tab.button("Download counts").click());
        assertThat(counts.path())
                .content()
                .containsOnlyOnce(",line 1,right,,,,1,")
                .contains("'<img src=x>");
    }

    @Test
    void aZoneThatCrossesItselfIsMarkedAndCanBeMendedByItsCorners(Tab tab) {
        tab.expectFailedRequest("400");
        String tracker = service.create(PageScenes.ROAD);
        tab.openTracker(service.uri(), tracker);
        tab.button("Edit site").click();
        draw(tab, "Zone", 0, 0, 100, 100, 100, 0, 0, 100);
        tab.button("Finish").click();

        tab.button("Save").click();

        assertThat(tab.role(AriaRole.LIST, "Shapes")).containsText("It crosses or touches itself");
        tab.drag(100, 100, 50, -50);
        assertThat(saved(tab, tracker).at("/zones/0/polygon/1").toString()).isEqualTo("[12.5,12.5]");
    }

    @Test
    void masksAndTheAreaAreDrawnMovedRemovedAndBroughtBack(Tab tab) {
        String tracker = service.create(PageScenes.ROAD);
        tab.openTracker(service.uri(), tracker);
        tab.button("Edit site").click();
        draw(tab, "Area", -200, 200, 200, 200, 0, -200, 0, -200);
        draw(tab, "Mask", 0, 0, 120, 0, 0, -120);
        tab.chart().press("Enter");
        tab.drag(30, -30, 70, -30);
        tab.chart().press("Delete");
        tab.button("Undo").click();

        JsonNode config = saved(tab, tracker);

        // With nothing to show, the chart has the origin in its middle and four pixels to a metre.
        assertThat(config.required("area").toString()).isEqualTo("[[-50.0,-50.0],[50.0,-50.0],[0.0,50.0]]");
        assertThat(config.required("masks").toString()).isEqualTo("[[[10.0,0.0],[40.0,0.0],[10.0,30.0]]]");
    }

    /** Both sensors see cars that go east and west, and the second stands 0.6 m north of where it is said to. */
    @Test
    void aSuggestedAlignmentIsAcceptedWithOneClick(Tab tab) {
        String tracker = service.create("""
                {"algorithm": "fit", "objects": "many", "kinds": "road", "nodes": [
                  {"id": "a", "frame": "sensor", "position": [0, 0], "noise": 0.01},
                  {"id": "b", "frame": "sensor", "position": [0, 0], "noise": 0.01}]}""");
        for (int scan = 0; scan < 60; scan++) {
            for (String node : List.of("a", "b")) {
                double north = node.equals("b") ? -0.6 : 0;
                String cars = PageScenes.car(scan - 30, north - 10) + "," + PageScenes.car(30 - scan, north + 10);
                service.post(tracker + "/batches", """
                        {"time": %s, "node": "%s", "detections": [%s]}""".formatted(scan / 10.0, node, cars))
                        .expect(202);
            }
        }
        tab.openTracker(service.uri(), tracker);

        tab.button("Accept the alignment of b").click();

        assertThat(tab.text("Aligned b")).isVisible();
        assertThat(service.get(tracker).json().at("/config/nodes/1/position/1").doubleValue())
                .isCloseTo(0.6, within(0.1));
        assertThat(tab.button("Accept the alignment of b")).isHidden();
    }

    @Test
    void aSensorIsDraggedAndTurnedWithItsPoints(Tab tab) {
        String tracker = service.create("""
                {"algorithm": "ceot", "nodes": [{"id": "radar", "frame": "sensor", "position": [0, 0]}]}""");
        service.post(tracker + "/scans", PageScenes.scan(0, "radar", PageScenes.corners(0, 0)))
                .expect(200);
        tab.openTracker(service.uri(), tracker);
        tab.button("Edit site").click();
        int leftmost = tab.columnsWith(tab.chart(), Tab.BLUE).get(0);

        tab.drag(0, 0, 60, 0);
        assertThat(tab.columnsWith(tab.chart(), Tab.BLUE).get(0)).isCloseTo(leftmost + 60, within(2));
        tab.drag(112, 0, 60, -100);
        assertThat(tab.columnsWith(tab.chart(), Tab.BLUE).get(0)).isGreaterThan(leftmost + 75);

        assertThat(tab.page.getByLabel("heading of radar")).hasValue("90");
        JsonNode node = saved(tab, tracker).at("/nodes/0");
        assertThat(node.required("heading").doubleValue()).isCloseTo(Math.PI / 2, within(0.01));
        assertThat(node.at("/position/0").doubleValue()).isPositive();
    }
}

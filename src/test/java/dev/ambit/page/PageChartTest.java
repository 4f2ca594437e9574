package dev.ambit.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import dev.ambit.testing.Service;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Chromium.class)
class PageChartTest {
    /** The width, height and corner of what is drawn in the selected track's colour, in pixels. */
    private static final String OUTLINE_BOX = """
            async canvas => {
              await new Promise(requestAnimationFrame);
              const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
              const pixels = [];
              for (let i = 0; i < data.length / 4; i++) {
                if (data[4 * i] - data[4 * i + 1] > 60) pixels.push([i % width, Math.floor(i / width)]);
              }
              const xs = pixels.map(([x]) => x);
              const left = Math.min(...xs);
              // The id is written above the middle, so the height is taken at the side.
              const ys = pixels.filter(([x]) => x < left + 10).map(([, y]) => y);
              const span = values => Math.max(...values) - Math.min(...values);
              return [span(xs), span(ys), left, Math.min(...ys)];
            }""";

    private final Service service = Service.shared();

    /** A tracker whose one update is its prior: 40 m by 10 m with the long axis second, at 5 m/s astern of it. */
    private String withPrior(double x, double y) {
        String tracker = service.create("""
                {"algorithm": "ceot", "shape": "rectangle", "nodes": [{"id": "radar"}], "prior": {
                  "kinematics": {"position": [%s, %s], "velocity": [0, -5], "covariance": [4, 1, 0.25, 0.04]},
                  "extent": {"orientation": 0, "semiAxes": [5, 20], "covariance": [0.01, 0.25, 4]}}}""".formatted(x, y));
        service.post(tracker + "/scans", PageScenes.scan(0, "radar", "")).expect(200);
        return tracker;
    }

    @Test
    void aTracksFiguresAreInAMarinersTermsWithTheir95PercentMargins(Tab tab) {
        tab.openTracker(service.uri(), withPrior(500_000, 5_700_000));

        assertThat(tab.reading("Speed")).hasText("5.0 m/s ± 0.4 · 10 kn"); // 1.96 × √0.04
        assertThat(tab.reading("Course")).hasText("180° ± 11°"); // 1.96 × √0.25 / 5 rad
        assertThat(tab.reading("Heading")).hasText("180° ± 11°"); // 1.96 × √0.01 rad
        assertThat(tab.reading("Length")).hasText("40 m ± 8"); // 1.96 × 2 × √4
        assertThat(tab.reading("Width")).hasText("10.0 m ± 2.0"); // 1.96 × 2 × √0.25
        assertThat(tab.reading("Position")).hasText("500\u202f000, 5\u202f700\u202f000 m ± 5"); // √(5.99 × 4)
    }

    @Test
    void anOutlineHasEqualAspectAndIsTheSameFarFromTheOrigin(Tab tab) {
        List<Integer> near = outlineOfAStillBox(tab, 0, 0);
        List<Integer> far = outlineOfAStillBox(tab, 500_000.123, 9_700_000.456);

        assertThat(far).isEqualTo(near);
        assertThat((double) near.get(0) / near.get(1)).isBetween(1.95, 2.05);
    }

    /** Of 20 cm by 10 cm, where single precision has steps of 1 m. */
    private List<Integer> outlineOfAStillBox(Tab tab, double x, double y) {
        String tracker = service.create("""
                {"algorithm": "ceot", "shape": "rectangle", "nodes": [{"id": "radar"}],
                 "motion": {"model": "stationary"}, "prior": {
                  "kinematics": {"position": [%s, %s], "covariance": 1e-5},
                  "extent": {"orientation": 0, "semiAxes": [0.1, 0.05], "covariance": 1e-5}}}""".formatted(x, y));
        service.post(tracker + "/scans", PageScenes.scan(0, "radar", "")).expect(200);
        tab.openTracker(service.uri(), tracker);
        assertThat(tab.reading("Length")).containsText("0.20 m");
        return ((List<?>) tab.chart().evaluate(OUTLINE_BOX))
                .stream().map(Integer.class::cast).toList();
    }

    @Test
    void draggingAndZoomingKeepThePlaceUnderThePointer(Tab tab) {
        tab.openTracker(service.uri(), withPrior(1000, 2000));
        var readout = tab.page.locator(".chart-readout");
        assertThat(readout).containsText("Arrows show");
        tab.page.mouse().move(300, 300);
        assertThat(readout).hasText(Pattern.compile("x \\d+\\.\\d m, y \\d+\\.\\d m"));
        String place = readout.textContent();

        tab.page.mouse().down();
        tab.page.mouse().move(420, 350);
        tab.page.mouse().up();
        tab.page.mouse().wheel(0, 200);
        tab.page.mouse().move(421, 350);
        tab.page.mouse().move(420, 350);

        assertThat(tab.button("Fit everything")).hasAttribute("aria-pressed", "false");
        assertThat(readout).hasText(place);
        tab.chart().press("0");
        assertThat(tab.button("Fit everything")).hasAttribute("aria-pressed", "true");
        assertThat(readout).not().hasText(place);
    }

    @Test
    void aClickCutsALinkAndTheKeyboardRestoresItAfterAReload(Tab tab) {
        String tracker = service.create(PageScenes.CHAIN);
        service.post(tracker + "/scans", PageScenes.scan(0, "west", PageScenes.corners(80, 0)))
                .expect(200);
        tab.openTracker(service.uri(), tracker);
        assertThat(tab.panel("Consensus")).containsText("2 links up.");

        tab.chart().click();

        assertThat(tab.panel("Consensus")).containsText("1 link up, 1 cut.");
        assertThat(links(tracker)).isEqualTo("[[\"mast\",\"east\"]]");
        assertThat(tab.role(AriaRole.LIST, "Warnings")).containsText("west");
        service.post(tracker + "/scans", PageScenes.scan(1, "west", PageScenes.corners(90, 0)))
                .expect(200);
        assertThat(tab.panel("Consensus")).containsText(Pattern.compile("Kinematics [1-9]"));

        tab.page.reload();
        tab.role(AriaRole.COMBOBOX, "Link").selectOption("mast west");
        tab.button("Restore link").press("Enter");

        assertThat(tab.panel("Consensus")).containsText("2 links up.");
        assertThat(links(tracker)).isEqualTo("[[\"mast\",\"east\"],[\"west\",\"mast\"]]");
    }

    private String links(String tracker) {
        return service.get(tracker).json().at("/config/links").toString();
    }

    @Test
    void noViewIsWiderThanAPhone(Tab tab) {
        String tracker = service.create(PageScenes.CHAIN);
        tab.page.setViewportSize(360, 740);
        for (String route : List.of("", "new", "studies", tracker.substring(tracker.indexOf("trackers/")))) {
            tab.open(service.uri(), route);
            tab.page.locator(".demo, form:visible, .pill.empty").first().waitFor();

            assertThat(tab.page.evaluate("document.documentElement.scrollWidth"))
                    .as(route)
                    .isEqualTo(360);
        }
    }

    @Test
    void onAPhoneTheToolsLieBelowTheChart(Tab tab) {
        tab.page.setViewportSize(360, 740);
        tab.openTracker(service.uri(), withPrior(0, 0));

        var chart = tab.chart().boundingBox();
        assertThat(tab.button("Zoom in").boundingBox().y).isGreaterThanOrEqualTo(chart.y + chart.height);
    }

    @Test
    void theBadgeIsLiveOnlyWhileScansCome(Tab tab) {
        String tracker = service.create(PageScenes.ONE_SENSOR);
        tab.openTracker(service.uri(), tracker);
        assertThat(tab.connection()).hasText("No data");
        PageScenes.sail(service, tracker, 1, 5);
        assertThat(tab.connection()).hasText("Live");
        assertThat(tab.reading("Speed")).containsText("km/h");
        assertThat(tab.connection()).hasText("Idle");
    }

    @Test
    void theListHasEveryTrack(Tab tab) {
        String tracker = service.create(PageScenes.ROAD);
        for (int scan = 0; scan < 10; scan++) {
            double x = scan;
            String cars = IntStream.range(0, 40)
                    .mapToObj(lane -> PageScenes.car(x, 10 * lane))
                    .collect(Collectors.joining(","));
            service.post(tracker + "/scans", PageScenes.scan(scan / 10.0, "sensor", cars))
                    .expect(200);
        }
        tab.openTracker(service.uri(), tracker);

        Locator rows = tab.role(AriaRole.TABLE, "Tracks").locator("tbody tr");
        assertThat(rows).hasCount(40);
        rows.last().scrollIntoViewIfNeeded();
        assertThat(rows.last()).containsText("km/h");
    }

    @Test
    void aMovingSensorIsDrawnWhereItWas(Tab tab) {
        String tracker = service.create(PageScenes.ONE_SENSOR);
        for (int time = 0; time < 10; time++) {
            service.post(tracker + "/batches", """
                {"time": %s, "node": "radar", "position": [%s, 20], "detections": [%s]}""".formatted(time, 10 * time, PageScenes.corners(0, 0)))
                    .expect(202);
        }
        tab.openTracker(service.uri(), tracker);
        assertThat(tab.clock()).hasText("9.0 supdate 10");
        int latest = Collections.max(tab.columnsWith(tab.chart(), Tab.BLUE));

        tab.role(AriaRole.SLIDER, "History").fill("6");

        assertThat(tab.clock()).hasText("5.0 supdate 6 of 10");
        assertThat(Collections.max(tab.columnsWith(tab.chart(), Tab.BLUE))).isBetween(latest / 2, latest - 200);
    }

    @Test
    void theThemeFollowsTheSystemUntilItIsSwitched(Tab tab) {
        var body = tab.page.locator("body");
        tab.page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        tab.open(service.uri(), "new");
        assertThat(body).hasCSS("background-color", "rgb(17, 28, 39)");

        tab.button("Light or dark").click();
        tab.page.reload();

        assertThat(body).hasCSS("background-color", "rgb(251, 250, 245)");
    }
}

package dev.ambit.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import dev.ambit.testing.Service;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Chromium.class)
class FilePageTest {
    private static final String GREEN = "g - r > 35 && g > b";

    private final Service service = Service.shared();

    /** Two cars on lanes 50 m apart, ten times a second. */
    private static String twoCars() {
        var csv = new StringBuilder("time,x,y\n");
        for (int scan = 0; scan < 20; scan++) {
            String points = PageScenes.car(scan, 0) + "," + PageScenes.car(scan, 50) + ",";
            csv.append(points.replaceAll("\\[(\\S+), (\\S+?)],", scan / 10.0 + ",$1,$2\n"));
        }
        return csv.toString();
    }

    @Test
    void aFileThatIsDroppedOnTheHomePageGetsATrackerAndIsPlayed(Tab tab) {
        tab.open(service.uri(), "");
        tab.drop(tab.text("Drop a recording here"), "two cars.csv", twoCars());

        assertThat(tab.role(AriaRole.TABLE, "What the file holds")).containsText("20960");
        assertThat(tab.role(AriaRole.TEXTBOX, "Configuration")).not().isEmpty();
        tab.button("Create and play").click();

        assertThat(tab.text("Tracked 20 scans from two cars.csv.")).isVisible();
        assertThat(tab.panel("Track")).containsText("2 tracks");
        service.get("/api/v1/trackers/two-cars").expect(200);
    }

    @Test
    void aFileWithNothingToTrackSaysSoAndOffersNoFalseCure(Tab tab) {
        tab.open(service.uri(), "");
        tab.drop(tab.text("Drop a recording here"), "cut.bag", "#ROSBAG V2.0\n");

        assertThat(tab.text("Record a ROS topic of")).isVisible();
        assertThat(tab.page.getByLabel("Topics")).isHidden();
        assertThat(tab.role(AriaRole.TABLE, "What the file holds")).isHidden();
        tab.role(AriaRole.LINK, "Choose another file").click();
        assertThat(tab.text("Drop a recording here")).isVisible();
    }

    @Test
    void theFirstPresetKeepsTwoCarsApart(Tab tab) {
        tab.open(service.uri(), "new");
        tab.page.getByLabel("Name").fill("first-preset");
        tab.button("Create tracker").click();
        assertThat(tab.connection()).hasText("No data");

        tab.drop(tab.chart(), "cars.csv", twoCars());

        assertThat(tab.panel("Track")).containsText("2 tracks");
    }

    @Test
    void anErrorThatNamesAnOptionOffersItsField(Tab tab) {
        tab.expectFailedRequest("400");
        tab.openTracker(service.uri(), service.create(PageScenes.ONE_SENSOR));

        tab.drop(tab.chart(), "box.csv", PageScenes.csv(5).replace("time,", "wann,"));
        tab.page.getByLabel("Column of time").fill("wann");
        tab.button("Play").click();

        assertThat(tab.clock()).hasText("5.0 supdate 5");
    }

    @Test
    void aValueThatAnErrorSuggestsIsTakenWithOneClick(Tab tab) {
        tab.expectFailedRequest("400");
        tab.openTracker(service.uri(), service.create(PageScenes.ONE_SENSOR));

        tab.drop(tab.chart(), "box.csv", PageScenes.csv(5).replaceAll("(?m)^(\\d),", "170000000$1000,"));
        tab.button("Use timeUnit=ms").click();

        assertThat(tab.clock()).hasText("2023-11-14 22:13:25.0 UTCupdate 5");
    }

    @Test
    void aPlaceholderInAnErrorIsNotOfferedAsAValue(Tab tab) {
        tab.expectFailedRequest("400");
        tab.open(service.uri(), "");

        tab.drop(tab.text("Drop a recording here"), "frame.csv", "x,y\n1,2\n");

        assertThat(tab.text("for one that counts its frames rate=HZ")).isVisible();
        assertThat(tab.page.getByLabel("Frames a second")).isVisible();
        assertThat(tab.button("Use rate=HZ")).isHidden();
    }

    @Test
    void aFileThatAddsNothingCanBePlayedAfterAReset(Tab tab) {
        String tracker = service.create(PageScenes.ONE_SENSOR);
        service.post(tracker + "/recordings", PageScenes.csv(5), "Content-Type", "text/csv")
                .expect(200);
        tab.openTracker(service.uri(), tracker);

        tab.drop(tab.chart(), "box.csv", PageScenes.csv(5));
        tab.button("Reset and play it again").click();

        assertThat(tab.clock()).hasText("5.0 supdate 10");
        assertThat(tab.role(AriaRole.SLIDER, "History")).hasAttribute("min", "6");
    }

    @Test
    void aTruthFileGivesScoresAndIsDrawn(Tab tab) {
        String tracker = service.create(PageScenes.ONE_SENSOR);
        PageScenes.sail(service, tracker, 1, 10);
        tab.openTracker(service.uri(), tracker);
        String truth = IntStream.rangeClosed(1, 10)
                .mapToObj(time -> time + ",box," + time + ",0.5,0,5,3\n")
                .collect(Collectors.joining("", "time,object,x,y,orientation,length,width\n", ""));

        tab.drop(tab.panel("Accuracy"), "truth.csv", truth);

        assertThat(tab.reading("Coverage")).hasText("100%");
        assertThat(tab.columnsWith(tab.chart(), GREEN)).isNotEmpty();
        tab.page.getByLabel("Draw the truth").uncheck();
        assertThat(tab.columnsWith(tab.chart(), GREEN)).isEmpty();
    }
}

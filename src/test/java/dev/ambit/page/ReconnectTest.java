package dev.ambit.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.Service;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(Chromium.class)
class ReconnectTest {
    private final Service service = Service.shared();

    @Test
    void afterAnOutageItResumesWhereItLeftOff(Tab tab) throws Exception {
        List<String> streams = new ArrayList<>();
        tab.page.onWebSocket(socket -> streams.add(socket.url()));
        tab.expectFailedRequest("");
        String tracker = service.create(PageScenes.ONE_SENSOR);
        try (var cable = new Cable(service.uri().getPort())) {
            tab.openTracker(URI.create("http://127.0.0.1:" + cable.port()), tracker);
            PageScenes.sail(service, tracker, 1, 3);
            assertThat(tab.clock()).hasText("3.0 supdate 3");

            cable.cut();
            assertThat(tab.connection()).hasText("Reconnecting");
            PageScenes.sail(service, tracker, 4, 6);
            assertThat(tab.clock()).hasText("3.0 supdate 3");
            cable.mend();

            assertThat(tab.connection()).hasText("Live");
            assertThat(tab.clock()).hasText("6.0 supdate 6");
            assertThat(streams.get(streams.size() - 1)).endsWith("after=3");
        }
    }

    @Test
    void aTrackerThatIsDeletedAndMadeAgainStartsAfresh(Tab tab) {
        tab.expectFailedRequest("404");
        String tracker = service.create(PageScenes.ONE_SENSOR);
        PageScenes.sail(service, tracker, 1, 5);
        tab.openTracker(service.uri(), tracker);

        service.delete(tracker).expect(204);
        assertThat(tab.text("There is no such tracker")).isVisible();
        service.put(tracker, PageScenes.ONE_SENSOR).expect(201);
        PageScenes.sail(service, tracker, 11, 12);

        assertThat(tab.clock()).hasText("12.0 supdate 2");
    }

    @Test
    void aSensorThatIsSilentOrRefusedStandsOut(Tab tab) {
        String tracker = service.create(PageScenes.CHAIN);
        service.post(tracker + "/scans", PageScenes.scan(100, "west", PageScenes.corners(0, 0)))
                .expect(200);
        service.post(tracker + "/scans", PageScenes.scan(1, "west", PageScenes.corners(0, 0)))
                .expect(409);

        tab.openTracker(service.uri(), tracker);

        assertThat(tab.panel("Sensors")).containsText("Refused: 1 late");
        assertThat(tab.panel("Sensors")).containsText("eastnever");
    }
}

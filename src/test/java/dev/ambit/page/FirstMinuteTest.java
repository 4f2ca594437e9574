package dev.ambit.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.options.AriaRole;
import dev.ambit.testing.Service;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** On a server that has no trackers and wants a key. */
@ExtendWith(Chromium.class)
class FirstMinuteTest {
    /** Its Base64 has a "+", a "/" and padding, none of which a subprotocol may have. */
    private static final String KEY = "~~~???key-of-the-harbour-master-0123456789a";

    private static Service service;

    @BeforeAll
    static void start() {
        service = Service.start(
                "--server.address=127.0.0.1",
                "--ambit.security.keys.master.secret=" + KEY,
                "--ambit.security.keys.master.role=admin");
    }

    @AfterEach
    void removeTheDemos(Tab tab) {
        tab.expectFailedRequest("404");
        for (String demo : List.of("ship", "harbour", "junction")) {
            service.delete("/api/v1/trackers/demo-" + demo, "Authorization", "Bearer " + KEY);
        }
    }

    @AfterAll
    static void stop() {
        service.close();
    }

    @Test
    void itAsksForAKeyUntilOneIsAcceptedAndKeepsItOutOfUrls(Tab tab) {
        List<String> urls = new ArrayList<>();
        tab.page.onRequest(request -> urls.add(request.url()));
        tab.page.onWebSocket(socket -> urls.add(socket.url()));
        tab.expectFailedRequest("401");
        tab.open(service.uri(), "");

        tab.button("Cancel").click();
        tab.button("Enter a key").click();
        enterKey(tab, "a-wrong-key");
        assertThat(tab.text("That key was not accepted.")).isVisible();
        enterKey(tab, KEY);
        tab.button("Run the ship demo").click();
        assertThat(tab.connection()).hasText("Live");

        tab.page.reload();
        assertThat(tab.connection()).hasText("Live");
        assertThat(urls).anyMatch(url -> url.startsWith("ws:")).noneMatch(url -> url.contains("harbour-master"));
        assertThat(urls).allMatch(url -> url.contains("//" + service.uri().getAuthority() + "/"));
    }

    @Test
    void oneClickSetsTheShipMoving(Tab tab) {
        welcome(tab);

        tab.button("Run the ship demo").click();

        assertThat(tab.reading("Length")).hasText(Pattern.compile("3\\d\\d m ± \\d+"));
        assertThat(tab.reading("Position"))
                .not()
                .hasText(tab.reading("Position").textContent());
        assertThat(tab.panel("Sensors")).containsText("6 of 6 reporting");
        assertThat(tab.panel("Consensus")).containsText("40 links up");
    }

    @Test
    void theHarbourHasManyShipsToPickByKeyboard(Tab tab) {
        welcome(tab);

        tab.button("Run the harbour demo").press("Enter");

        assertThat(tab.panel("Track").getByRole(AriaRole.HEADING)).hasText(Pattern.compile("\\d\\d tracks"));
        tab.chart().press("n");
        assertThat(tab.reading("Speed")).containsText("m/s ±");
        tab.chart().press("f");
        assertThat(tab.button("Follow the selected track")).hasAttribute("aria-pressed", "true");
    }

    @Test
    void theJunctionHasKindsHeightsCountsAndAMapOfWhatStandsStill(Tab tab) {
        welcome(tab);

        String map = tab.page
                .waitForResponse(
                        "**/background",
                        () -> tab.button("Run the junction demo").click())
                .text();

        assertThat(map).startsWith("{\"backgrounds\":[{\"node\"");
        assertThat(tab.role(AriaRole.TABLE, "Tracks")).containsText("km/h");
        assertThat(tab.role(AriaRole.TABLE, "Zones")).containsText("North");
        tab.chart().press("n");
        assertThat(tab.reading("Kind")).hasText(Pattern.compile("[a-z]+ \\d+%"));
        assertThat(tab.reading("Height")).containsText("m ±");
    }

    private static void welcome(Tab tab) {
        tab.expectFailedRequest("401");
        tab.open(service.uri(), "");
        enterKey(tab, KEY);
        assertThat(tab.text("See it at work on simulated data")).isVisible();
    }

    private static void enterKey(Tab tab, String key) {
        tab.page.getByLabel("API key or token").fill(key);
        tab.page.keyboard().press("Enter");
    }
}

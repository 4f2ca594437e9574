package dev.ambit.page;

import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import dev.ambit.testing.Service;
import java.nio.file.Path;
import java.util.Map;

/** Takes the picture of the junction demo for the docs, once so many of its seconds have passed. */
public final class PagePicture {
    private static final String TRACKER = "/api/v1/trackers/demo-junction";
    private static final double PATIENCE_MILLIS = 120_000;

    private PagePicture() {}

    public static void main(String[] args) {
        double seconds = Double.parseDouble(args[0]);
        try (var service = Service.start()) {
            service.post("/api/v1/demos/junction", null).expect(201);
            await().forever()
                    .until(() -> service.get(TRACKER).json().at("/status/time").asDouble(0) >= seconds);
            try (var chromium = Chromium.launch()) {
                Page page = chromium.browser()
                        .newPage(new Browser.NewPageOptions()
                                .setViewportSize(1360, 860)
                                .setDeviceScaleFactor(1.5));
                page.setDefaultTimeout(PATIENCE_MILLIS);
                page.waitForResponse("**/background", () -> page.navigate(service.uri() + "/#/trackers/demo-junction"));
                page.getByText("Entered").waitFor();
                page.getByRole(AriaRole.APPLICATION).dispatchEvent("keydown", Map.of("key", "+"));
                page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("docs/images/live-page.png")));
            }
        }
    }
}

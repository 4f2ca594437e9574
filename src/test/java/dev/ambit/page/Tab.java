package dev.ambit.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;

/** The page in a fresh profile, found as a user would: by roles and labels. Closing it fails on any console error. */
final class Tab implements AutoCloseable {
    /** The first sensor's colour. */
    static final String BLUE = "b - r > 90 && g > r + 50";

    private static final double PATIENCE_MILLIS = 30_000;

    final Page page;
    private final List<String> errors = new ArrayList<>();
    private final List<String> expected = new ArrayList<>();

    Tab(Browser browser) {
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        page = browser.newPage(new Browser.NewPageOptions().setViewportSize(1280, 800));
        page.setDefaultTimeout(PATIENCE_MILLIS);
        page.onPageError(errors::add);
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                errors.add(message.text());
            }
        });
    }

    /** Chromium itself logs each request that fails, whatever the page makes of it. */
    void expectFailedRequest(String statusOrCause) {
        expected.add("(Failed to load resource|WebSocket connection to).*" + statusOrCause + ".*");
    }

    void open(URI server, String route) {
        page.navigate(server + "/#/" + route);
    }

    /** Opens the tracker at an API path, and waits for its stream. */
    void openTracker(URI server, String path) {
        open(server, path.substring(path.indexOf("trackers/")));
        assertThat(connection()).hasText(Pattern.compile("Live|Idle|No data"));
    }

    Locator role(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    Locator button(String name) {
        return role(AriaRole.BUTTON, name);
    }

    Locator panel(String name) {
        return role(AriaRole.REGION, name);
    }

    Locator text(String part) {
        return page.getByText(part);
    }

    Locator connection() {
        return role(AriaRole.STATUS, "Connection");
    }

    Locator chart() {
        return page.getByRole(AriaRole.APPLICATION);
    }

    /** The time and the number of the update that is shown. */
    Locator clock() {
        return page.locator(".clock");
    }

    /** One of the selected track's figures. */
    Locator reading(String name) {
        return page.locator("dt:text-is('" + name + "') + dd");
    }

    void drop(Locator target, String name, String text) {
        JSHandle files = page.evaluateHandle(
                "([name, text]) => { const all = new DataTransfer(); all.items.add(new File([text], name)); return all; }",
                List.of(name, text));
        target.dispatchEvent("drop", Map.of("dataTransfer", files));
    }

    /** Puts the pointer so many pixels right of the chart's middle, and below it. */
    void point(double right, double down) {
        BoundingBox box = chart().boundingBox();
        page.mouse().move(box.x + box.width / 2 + right, box.y + box.height / 2 + down);
    }

    void click(double right, double down) {
        drag(right, down, right, down);
    }

    void drag(double right, double down, double toRight, double toDown) {
        point(right, down);
        page.mouse().down();
        point(toRight, toDown);
        page.mouse().up();
    }

    /** The columns of a canvas that have a pixel of a colour, given as a condition on r, g and b. */
    List<Integer> columnsWith(Locator canvas, String colour) {
        List<?> columns = (List<?>) canvas.evaluate("""
                async canvas => {
                  await new Promise(requestAnimationFrame);
                  const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
                  const columns = new Set();
                  for (let i = 0; i < data.length; i += 4) {
                    const [r, g, b] = data.subarray(i, i + 3);
                    if (%s) columns.add((i / 4) %% width);
                  }
                  return [...columns];
                }""".formatted(colour));
        return columns.stream().map(Integer.class::cast).sorted().toList();
    }

    @Override
    public void close() {
        page.close();
        Assertions.assertThat(errors)
                .as("errors in the console")
                .filteredOn(error -> expected.stream().noneMatch(error::matches))
                .isEmpty();
    }
}

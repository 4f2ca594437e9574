package dev.ambit.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.Assertions;

/** The page in a fresh profile, found as a user would: by roles and labels. Closing it fails on any console error. */
final class Tab implements AutoCloseable {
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
        assertThat(connection()).hasText("Live");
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

    @Override
    public void close() {
        page.close();
        Assertions.assertThat(errors)
                .as("errors in the console")
                .filteredOn(error -> expected.stream().noneMatch(error::matches))
                .isEmpty();
    }
}

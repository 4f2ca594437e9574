package dev.ambit.api.recordings;

import dev.ambit.formats.io.ScratchFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpHeaders;

/**
 * What came of an upload. The body has nothing but updates, so the rest goes in headers.
 *
 * @param added how many of the file's scans the tracker did not have before
 */
record UploadResult(ScratchFile body, long scans, long added, List<String> warnings) implements Closeable {
    /** So that all the warnings together fit the 8 KB that some clients and proxies allow for headers. */
    private static final int LONGEST_WARNING = 400;

    void describe(HttpHeaders headers) {
        headers.set("Ambit-Scans", Long.toString(scans));
        headers.set("Ambit-Scans-Added", Long.toString(added));
        if (added == 0) {
            headers.add(
                    "Ambit-Warning",
                    "The upload added nothing: the tracker already has all of its scans, and these are their stored"
                            + " updates. To play the file anew, reset the tracker first.");
        }
        for (String warning : warnings) {
            String printable = warning.replaceAll("[^ -~]", "?");
            headers.add("Ambit-Warning", printable.substring(0, Math.min(printable.length(), LONGEST_WARNING)));
        }
    }

    @Override
    public void close() throws IOException {
        body.close();
    }
}

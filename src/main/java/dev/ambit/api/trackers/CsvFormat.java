package dev.ambit.api.trackers;

import dev.ambit.formats.table.UpdateCsv;
import dev.ambit.runtime.TrackerView;
import dev.ambit.tracking.Update;
import java.nio.charset.StandardCharsets;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Offers CSV wherever updates are downloaded. */
@Component
final class CsvFormat implements UpdateFormat {
    private static final MediaType CSV = new MediaType("text", "csv");

    @Override
    public MediaType mediaType() {
        return CSV;
    }

    @Override
    public String header(TrackerView tracker) {
        return new UpdateCsv(tracker.id(), tracker.config()).header();
    }

    @Override
    public byte[] rows(TrackerView tracker, Update update) {
        return new UpdateCsv(tracker.id(), tracker.config()).rows(update).getBytes(StandardCharsets.UTF_8);
    }
}

package dev.ambit.api.trackers;

import dev.ambit.runtime.TrackerView;
import dev.ambit.tracking.Update;
import org.springframework.http.MediaType;

/** A form in which a run of updates can be downloaded. Each bean of this type adds one beside NDJSON. */
public interface UpdateFormat {
    MediaType mediaType();

    /** What comes before the first update. */
    String header(TrackerView tracker);

    /** One update in UTF-8, with its line ends. */
    byte[] rows(TrackerView tracker, Update update);
}

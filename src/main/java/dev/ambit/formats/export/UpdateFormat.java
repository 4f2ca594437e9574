package dev.ambit.formats.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.formats.table.UpdateCsv;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Update;
import org.apache.commons.lang3.ArrayUtils;

/** The forms in which a run of updates can be saved. */
public enum UpdateFormat {
    /** One JSON update a line. */
    NDJSON("application/x-ndjson"),
    CSV("text/csv"),
    MCAP("application/x-mcap"),
    /** One JSON list. Many clients ask for application/json whatever they can read, so it has a type of its own. */
    JSON("application/vnd.ambit.updates+json");

    private final String mediaType;

    UpdateFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }

    /** {@code json} says how much of an update the JSON forms have. */
    public UpdateEncoder encoder(String tracker, TrackerConfig config, UpdateWriter json) {
        return switch (this) {
            case NDJSON ->
                update -> Json.write(out -> {
                    json.write(out, tracker, update);
                    out.writeRaw('\n');
                });
            case CSV -> new Csv(new UpdateCsv(tracker, config));
            case MCAP -> new FoxgloveLog(config);
            case JSON -> new JsonList(NDJSON.encoder(tracker, config, json));
        };
    }

    private static final class JsonList implements UpdateEncoder {
        private final UpdateEncoder lines;
        private boolean begun;

        JsonList(UpdateEncoder lines) {
            this.lines = lines;
        }

        @Override
        public byte[] start() {
            return new byte[] {'['};
        }

        @Override
        public byte[] next(Update update) {
            byte[] line = begun ? ArrayUtils.addFirst(lines.next(update), (byte) ',') : lines.next(update);
            begun = true;
            return line;
        }

        @Override
        public byte[] end() {
            return new byte[] {']', '\n'};
        }
    }

    private record Csv(UpdateCsv table) implements UpdateEncoder {
        @Override
        public byte[] start() {
            return table.header().getBytes(UTF_8);
        }

        @Override
        public byte[] next(Update update) {
            return table.rows(update).getBytes(UTF_8);
        }
    }
}

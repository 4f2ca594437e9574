package dev.ambit.formats.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.formats.json.Json;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.formats.table.UpdateCsv;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Update;

/** The forms in which a run of updates can be saved. */
public enum UpdateFormat {
    /** One JSON update a line. */
    NDJSON("application/x-ndjson"),
    CSV("text/csv"),
    MCAP("application/x-mcap");

    private final String mediaType;

    UpdateFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }

    /** {@code json} says how much of an update NDJSON has. */
    public UpdateEncoder encoder(String tracker, TrackerConfig config, UpdateWriter json) {
        return switch (this) {
            case NDJSON ->
                update -> Json.write(out -> {
                    json.write(out, tracker, update);
                    out.writeRaw('\n');
                });
            case CSV -> new Csv(new UpdateCsv(tracker, config));
            case MCAP -> new FoxgloveLog(config);
        };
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

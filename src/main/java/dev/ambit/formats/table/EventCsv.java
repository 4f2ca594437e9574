package dev.ambit.formats.table;

import static dev.ambit.formats.table.CsvCells.line;
import static dev.ambit.formats.table.CsvCells.number;
import static dev.ambit.formats.table.CsvCells.text;

import dev.ambit.formats.json.Json;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.tracking.events.Counts;
import dev.ambit.tracking.events.Counts.Subject;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Events and counts as CSV. */
public final class EventCsv {
    public static final String EVENT_HEADER = "sequence,type,time,track,kind,zone,line,direction,speed,dwell\r\n";

    /** A movement has columns of its own, so that adding up a zone's counts gives its entries. */
    private static final String COUNT_HEADER =
            "from,to,zone,line,direction,from_zone,to_zone,kind,count,exits,occupancy,dwell,speed\r\n";

    private EventCsv() {}

    /** With its line end. */
    public static String row(long sequence, TrackEvent event) {
        boolean crossing = event.type() == TrackEvent.Type.CROSS;
        return line(List.of(
                sequence,
                Json.name(event.type()),
                number(event.time()),
                event.track(),
                text(event.kind()),
                crossing ? "" : text(event.place()),
                crossing ? text(event.place()) : "",
                side(event.direction()),
                number(event.speed()),
                number(event.dwell())));
    }

    /** The whole file. */
    public static String of(Counts counts) {
        return counts.rows().stream().map(EventCsv::row).collect(Collectors.joining("", COUNT_HEADER, ""));
    }

    private static String row(Counts.Count row) {
        boolean zone = row.subject() == Subject.ZONE;
        return line(List.of(
                number(row.from()),
                number(row.to()),
                zone ? text(row.place()) : "",
                row.subject() == Subject.LINE ? text(row.place()) : "",
                side(row.direction()),
                text(row.cameFrom()),
                row.subject() == Subject.MOVEMENT ? text(row.place()) : "",
                text(row.kind()),
                row.count(),
                zone ? row.exits() : "",
                zone ? number(row.occupancy()) : "",
                number(row.dwell()),
                number(row.speed())));
    }

    private static String side(TrackEvent.@Nullable Side side) {
        return side == null ? "" : Json.name(side);
    }
}

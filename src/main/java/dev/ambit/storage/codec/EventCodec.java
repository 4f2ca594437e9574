package dev.ambit.storage.codec;

import dev.ambit.model.counting.CountingLine;
import dev.ambit.model.counting.TrackEvent;
import dev.ambit.model.counting.Zone;
import dev.ambit.tracking.events.Journey;
import dev.ambit.tracking.events.Journeys;
import java.util.Map;

/** The binary forms of zones, lines and events, and of what is remembered of tracks for their sake. */
public final class EventCodec {
    private EventCodec() {}

    static void writeZone(Encoder out, Zone zone) {
        out.text(zone.id()).list(zone.polygon(), Encoder::vec2);
    }

    static Zone readZone(Decoder in) {
        return new Zone(in.text(), in.list(Decoder::vec2));
    }

    static void writeLine(Encoder out, CountingLine line) {
        out.text(line.id()).vec2(line.from()).vec2(line.to());
    }

    static CountingLine readLine(Decoder in) {
        return new CountingLine(in.text(), in.vec2(), in.vec2());
    }

    public static void write(Encoder out, TrackEvent event) {
        out.constant(event.type()).real(event.time()).whole(event.track());
        out.optional(event.kind(), Encoder::text).text(event.place()).real(event.speed());
        out.optional(event.direction(), Encoder::constant).optional(event.dwell(), Encoder::real);
        out.list(event.cameFrom(), Encoder::text);
    }

    public static TrackEvent read(Decoder in) {
        return new TrackEvent(
                in.constant(TrackEvent.Type.class),
                in.real(),
                in.whole(),
                in.optional(Decoder::text),
                in.text(),
                in.real(),
                in.optional(EventCodec::readSide),
                in.optional(Decoder::real),
                in.list(Decoder::text));
    }

    static void writeJourneys(Encoder out, Journeys journeys) {
        out.list(journeys.current(), EventCodec::writeJourney).list(journeys.ended(), EventCodec::writeJourney);
    }

    static Journeys readJourneys(Decoder in) {
        return new Journeys(in.list(EventCodec::readJourney), in.list(EventCodec::readJourney));
    }

    private static void writeJourney(Encoder out, Journey journey) {
        Journey.Fix last = journey.last();
        out.whole(journey.track()).optional(journey.kind(), Encoder::text);
        out.real(last.time()).vec2(last.position()).vec2(last.velocity()).vec2(journey.start());
        out.list(journey.stays().entrySet(), (to, entry) -> {
            Journey.Stay stay = entry.getValue();
            to.text(entry.getKey()).real(stay.entered()).optional(stay.left(), Encoder::real);
        });
        out.list(journey.crossings().entrySet(), (to, entry) -> {
            Journey.Crossing crossing = entry.getValue();
            to.text(entry.getKey())
                    .real(crossing.time())
                    .constant(crossing.direction())
                    .real(crossing.speed());
        });
        out.list(journey.route(), Encoder::text);
    }

    private static Journey readJourney(Decoder in) {
        return new Journey(
                in.whole(),
                in.optional(Decoder::text),
                new Journey.Fix(in.real(), in.vec2(), in.vec2()),
                in.vec2(),
                in.map(from -> Map.entry(from.text(), new Journey.Stay(from.real(), from.optional(Decoder::real)))),
                in.map(from -> Map.entry(from.text(), new Journey.Crossing(from.real(), readSide(from), from.real()))),
                in.list(Decoder::text));
    }

    private static TrackEvent.Side readSide(Decoder in) {
        return in.constant(TrackEvent.Side.class);
    }
}

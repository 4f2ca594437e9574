package dev.ambit.formats.inspection;

import dev.ambit.formats.json.Json;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.PointField;
import java.util.List;
import tools.jackson.core.JsonGenerator;

/** What one topic, folder or node of a recording holds. It grows as the recording is read. */
public final class SourceSummary {
    /** Few returns come from further off in a room, and many do in a street. */
    private static final double ROOM = 30;

    /** Road sensors reach 300 m at most. */
    private static final double STREET = 400;

    private static final double FEW = 0.02;

    private final String name;
    private final String node;
    private List<PointField> fields = List.of();
    private List<String> columns = List.of();
    private long scans;
    private long points;
    private long beyondRoom;
    private long beyondStreet;
    private double from = Double.POSITIVE_INFINITY;
    private double to = Double.NEGATIVE_INFINITY;
    private boolean posed;

    SourceSummary(String name, String node) {
        this.name = name;
        this.node = node;
    }

    /** The time is NaN where the recording does not give it. */
    void addScan(double time, boolean hasPose) {
        scans++;
        posed |= hasPose;
        from = time < from ? time : from;
        to = time > to ? time : to;
    }

    /** A scan may lack a field that others have, so the fullest list is kept. */
    void addFields(List<PointField> fields, List<String> columns) {
        if (fields.size() > this.fields.size()) {
            this.fields = fields;
            this.columns = columns;
        }
    }

    void addPoint(double range) {
        points++;
        beyondRoom += range > ROOM ? 1 : 0;
        beyondStreet += range > STREET ? 1 : 0;
    }

    public String name() {
        return name;
    }

    /** Its id in the suggested configuration. */
    public String node() {
        return node;
    }

    public long scans() {
        return scans;
    }

    /** The finite, valid ones. */
    public long points() {
        return points;
    }

    /** What a tracker is given of each point. */
    public List<PointField> fields() {
        return fields.stream().filter(field -> field != PointField.SKIP).toList();
    }

    /** From its first scan to its last, in seconds; 0 if they have no times. */
    public double duration() {
        return Math.max(0, to - from);
    }

    /** Whether the recording gives the sensor's poses. */
    public boolean isPosed() {
        return posed;
    }

    /** What is likely to move in a scene of this size. */
    Kinds.Preset kinds() {
        return beyondStreet > points / 4
                ? Kinds.Preset.MARINE
                : beyondRoom > FEW * points ? Kinds.Preset.ROAD : Kinds.Preset.PEOPLE;
    }

    void write(JsonGenerator out) {
        out.writeStartObject().writeStringProperty("name", name).writeStringProperty("node", node);
        out.writeNumberProperty("scans", scans).writeNumberProperty("points", points);
        Json.list(out, "fields", fields(), field -> out.writeString(Json.name(field)));
        Json.list(out, "columns", columns, out::writeString);
        if (from <= to) {
            Json.time(out, "from", from);
            Json.time(out, "to", to);
        }
        out.writeBooleanProperty("poses", posed).writeEndObject();
    }
}

package dev.ambit.formats.table;

import java.util.List;
import org.apache.commons.text.CaseUtils;

/**
 * A column that a reader looks for. Names match in any case and spacing, and may be followed by a unit.
 *
 * @param aliases other names, which count only where the header lacks the proper one
 */
public record Column(String name, Quantity quantity, List<String> aliases) {
    public static final Column TIME =
            of("time", Quantity.TIME, "t", "timestamp", "ts", "stamp", "datetime", "seconds", "epoch", "unix_time");
    public static final Column X = of("x", Quantity.LENGTH, "pos_x", "x_pos", "position_x", "px", "east", "easting");
    public static final Column Y = of("y", Quantity.LENGTH, "pos_y", "y_pos", "position_y", "py", "north", "northing");
    public static final Column Z = of("z", Quantity.LENGTH, "pos_z", "z_pos", "position_z", "pz");
    public static final Column DOPPLER =
            of("doppler", Quantity.SPEED, "v_r", "radial_velocity", "radial_speed", "range_rate", "doppler_velocity");

    public Column {
        aliases = List.copyOf(aliases);
    }

    public static Column of(String name, Quantity quantity, String... aliases) {
        return new Column(name, quantity, List.of(aliases));
    }

    /** The query parameter that gives it another name, such as {@code sensorXColumn}. */
    public String parameter() {
        return CaseUtils.toCamelCase(name, false, '_') + "Column";
    }
}

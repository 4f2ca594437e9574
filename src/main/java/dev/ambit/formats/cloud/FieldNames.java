package dev.ambit.formats.cloud;

import dev.ambit.model.sensor.PointField;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names that drivers and tools give to the numbers of a point. */
final class FieldNames {
    /** The surest come first. */
    private static final Map<PointField, List<String>> NAMES = Map.of(
            PointField.X,
            List.of("x"),
            PointField.Y,
            List.of("y"),
            PointField.Z,
            List.of("z"),
            PointField.DOPPLER,
            List.of(
                    "doppler",
                    "dopplervelocity",
                    "dopplerspeed",
                    "vdoppler",
                    "vdopplermps",
                    "radialvelocity",
                    "radialspeed",
                    "speedradial",
                    "rangerate",
                    "vr",
                    "velocity",
                    "speed"),
            PointField.TIME,
            List.of("time", "t", "timestamp", "offsettime", "timeoffset", "pointtime", "reltime", "stamp", "gpstime"));

    private FieldNames() {}

    /** The place of a field among a file's names, or −1. CloudCompare puts {@code scalar_} before all but x, y, z. */
    static int placeOf(PointField field, List<String> names) {
        List<String> keys = names.stream()
                .map(name ->
                        name.toLowerCase(Locale.ROOT).replace("scalar_", "").replace("_", ""))
                .toList();
        return NAMES.getOrDefault(field, List.of()).stream()
                .mapToInt(keys::indexOf)
                .filter(place -> place >= 0)
                .findFirst()
                .orElse(-1);
    }
}

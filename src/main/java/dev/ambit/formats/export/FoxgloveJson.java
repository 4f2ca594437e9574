package dev.ambit.formats.export;

import dev.ambit.math.Vec2;
import tools.jackson.core.JsonGenerator;

/** The parts that Foxglove's messages share. All turns are about z. */
final class FoxgloveJson {
    /** The frame of everything that is written. */
    static final String WORLD = "world";

    private static final long SECOND = 1_000_000_000;

    private FoxgloveJson() {}

    static void time(JsonGenerator out, String name, long nanoseconds) {
        out.writeObjectPropertyStart(name)
                .writeNumberProperty("sec", nanoseconds / SECOND)
                .writeNumberProperty("nsec", nanoseconds % SECOND)
                .writeEndObject();
    }

    static void vector(JsonGenerator out, String name, Vec2 level, double z) {
        out.writeObjectPropertyStart(name)
                .writeNumberProperty("x", level.x())
                .writeNumberProperty("y", level.y())
                .writeNumberProperty("z", z)
                .writeEndObject();
    }

    static void rotation(JsonGenerator out, String name, double heading) {
        out.writeObjectPropertyStart(name)
                .writeNumberProperty("x", 0)
                .writeNumberProperty("y", 0)
                .writeNumberProperty("z", Math.sin(heading / 2))
                .writeNumberProperty("w", Math.cos(heading / 2))
                .writeEndObject();
    }

    static void pose(JsonGenerator out, Vec2 position, double z, double heading) {
        vector(out.writeObjectPropertyStart("pose"), "position", position, z);
        rotation(out, "orientation", heading);
        out.writeEndObject();
    }
}

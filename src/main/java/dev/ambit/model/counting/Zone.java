package dev.ambit.model.counting;

import dev.ambit.math.Vec2;
import java.util.List;

/**
 * An area that objects enter and leave.
 *
 * @param id any text, so it must be escaped wherever it is shown
 * @param polygon its corners in the world frame, either way round
 */
public record Zone(String id, List<Vec2> polygon) {
    public Zone {
        polygon = List.copyOf(polygon);
    }
}

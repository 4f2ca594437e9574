package dev.ambit.formats.table;

import static dev.ambit.formats.table.CsvCells.line;
import static dev.ambit.formats.table.CsvCells.number;

import dev.ambit.math.Vec2;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.tracking.trajectory.Trajectory;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Trajectories as RFC 4180 CSV, with a row for each state. */
public final class TrajectoryCsv {
    private TrajectoryCsv() {}

    /** With its line end. */
    public static String header(@Nullable GeodeticOrigin origin) {
        String columns = "track,kind,length,width,time,x,y,vx,vy,orientation";
        return line(List.of((origin == null ? columns : columns + ",longitude,latitude").split(",")));
    }

    /** Each with its line end. */
    public static String rows(Trajectory trajectory, @Nullable GeodeticOrigin origin) {
        var rows = new StringBuilder();
        for (Trajectory.State state : trajectory.states()) {
            List<Object> cells = new ArrayList<>(List.of(trajectory.id(), CsvCells.text(trajectory.kind())));
            cells.addAll(List.of(number(trajectory.length()), number(trajectory.width()), number(state.time())));
            add(state.position(), cells);
            add(state.velocity(), cells);
            cells.add(number(state.orientation()));
            if (origin != null) {
                add(origin.toGeodetic(state.position()), cells);
            }
            rows.append(line(cells));
        }
        return rows.toString();
    }

    private static void add(Vec2 pair, List<Object> cells) {
        cells.addAll(List.of(number(pair.x()), number(pair.y())));
    }
}

package dev.ambit.tracking.cases;

import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.formats.json.ConfigWriter;
import dev.ambit.formats.json.Json;
import dev.ambit.model.Batch;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.PointRows;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** One draw of a case: what is sent to a tracker, and the truth. */
record CaseDraw(TrackerConfig config, List<Report> reports, List<Labelled> truth) {
    /** An object at one time, and how many points it gave. */
    record Labelled(TrueObject object, int points) {}

    /** Writes tracker.json, scans.ndjson and truth.csv, which the service takes as they are. */
    void write(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.write(folder.resolve("tracker.json"), Json.write(out -> ConfigWriter.write(out, config)));
        Files.write(
                folder.resolve("scans.ndjson"),
                reports.stream().map(CaseDraw::json).toList());
        Files.write(folder.resolve("truth.csv"), truthTable());
    }

    List<String> truthTable() {
        List<String> rows = new ArrayList<>(List.of("time,object,x,y,orientation,length,width,class,points"));
        truth.forEach(row -> rows.add(csv(row.object, row.points)));
        return rows;
    }

    private static String csv(TrueObject object, int points) {
        return String.format(
                Locale.ROOT,
                "%s,%s,%.3f,%.3f,%.4f,%.3f,%.3f,%s,%d",
                object.time(),
                object.id(),
                object.centre().x(),
                object.centre().y(),
                object.orientation(),
                2 * object.semiAxes().x(),
                2 * object.semiAxes().y(),
                object.kind(),
                points);
    }

    private static String json(Report report) {
        List<String> batches = report.batches().stream()
                .map(batch -> "{\"node\": \"" + batch.node() + "\", \"detections\": " + rows(batch) + "}")
                .toList();
        return "{\"time\": " + report.time() + ", \"batches\": " + batches + "}";
    }

    static List<List<Double>> rows(Batch batch) {
        PointRows rows = batch.rows();
        return IntStream.range(0, batch.size())
                .mapToObj(i -> rows == null
                        ? List.of(batch.detections().x(i), batch.detections().y(i))
                        : IntStream.range(0, rows.width())
                                .mapToObj(field -> rows.get(i * rows.width() + field))
                                .toList())
                .toList();
    }
}

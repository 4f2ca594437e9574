package dev.ambit.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/** A real recording with its true boxes, from the folder that {@code AMBIT_RECORDINGS} names. */
public record Recording(List<Row> rows, List<Box> truth) {
    /** One detection. {@code object} is empty for a point that is on none. */
    public record Row(double time, String node, Vec2 point, Vec2 sensor, String object) {}

    /** Where an object truly was. */
    public record Box(double time, String object, Vec2 centre, double orientation, Vec2 semiAxes, String kind) {
        public boolean isVehicle() {
            return Set.of("car", "van", "truck", "bus").contains(kind);
        }
    }

    /** Skips the calling test where there are no recordings. */
    public static Path folder(String name) {
        String root = System.getenv("AMBIT_RECORDINGS");
        assumeTrue(root != null && !root.isBlank(), "Set AMBIT_RECORDINGS to a folder of recordings to run this test");
        return Path.of(root, name);
    }

    public static Recording load(String name) {
        return new Recording(
                read(
                        folder(name).resolve("detections.csv"),
                        row -> new Row(
                                number(row, "time"),
                                row.get("node"),
                                pair(row, "x", "y"),
                                pair(row, "sensor_x", "sensor_y"),
                                row.get("object"))),
                read(
                        folder(name).resolve("truth.csv"),
                        row -> new Box(
                                number(row, "time"),
                                row.get("object"),
                                pair(row, "x", "y"),
                                number(row, "orientation"),
                                pair(row, "length", "width").times(0.5),
                                row.get("class"))));
    }

    /** Rows as scans, in the order of time, each batch with its sensor's position. */
    public static List<Report> reports(List<Row> rows) {
        Map<Double, Map<String, List<Row>>> scans = rows.stream()
                .collect(Collectors.groupingBy(
                        Row::time, TreeMap::new, Collectors.groupingBy(Row::node, TreeMap::new, Collectors.toList())));
        return scans.entrySet().stream()
                .map(scan -> new Report(
                        scan.getKey(),
                        scan.getValue().values().stream().map(Recording::batch).toList()))
                .toList();
    }

    private static Batch batch(List<Row> rows) {
        return new Batch(
                rows.get(0).node(),
                Points.generate(rows.size(), i -> rows.get(i).point()),
                rows.get(0).sensor(),
                null,
                null);
    }

    private static <T> List<T> read(Path file, Function<CSVRecord, T> parse) {
        try (Reader reader = Files.newBufferedReader(file)) {
            return CSVFormat.DEFAULT.builder().setHeader().get().parse(reader).stream()
                    .map(parse)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static double number(CSVRecord row, String column) {
        return Double.parseDouble(row.get(column));
    }

    private static Vec2 pair(CSVRecord row, String first, String second) {
        return new Vec2(number(row, first), number(row, second));
    }
}

package dev.ambit.benchmark;

import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.formats.recording.RecordingOptions;
import dev.ambit.formats.recording.RecordingReader;
import dev.ambit.formats.recording.SortedScans;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.tracking.Setup;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lidar frames as files of float32 x, y and z. They are made beforehand, so that making them takes nothing from what is
 * measured, and so that PCL gets the very bytes that Ambit does.
 *
 * @param scans for each time, a frame from every sensor
 */
record Footage(String name, TrackerConfig config, double period, List<List<Shot>> scans) {
    /** @param query the batch's node, and its pose if it has one */
    record Shot(Path file, String query, int points) {
        static Shot of(String text, Path folder) {
            String[] words = text.split(" ", -1);
            return new Shot(folder.resolve(words[0]), words[1], Integer.parseInt(words[2]));
        }

        String toText() {
            return file.getFileName() + " " + query + " " + points;
        }
    }

    /** Those of an earlier run in the same folder are used again, since casting the rays takes minutes. */
    static Footage simulated(String name, Crossroads junction, int scans, Path folder) {
        Path own = folder.resolve(name.replace(' ', '-') + "-" + scans);
        Path index = own.resolve("index.txt");
        try {
            if (!Files.exists(index)) {
                Files.createDirectories(own);
                Files.write(
                        index,
                        junction.frames()
                                .limit(scans)
                                .map(frame -> save(frame.report(), own).stream()
                                        .map(Shot::toText)
                                        .collect(Collectors.joining("\t")))
                                .toList());
            }
            List<List<Shot>> shots = Files.readAllLines(index).stream()
                    .map(line -> Stream.of(line.split("\t", -1))
                            .map(text -> Shot.of(text, own))
                            .toList())
                    .toList();
            return new Footage(name, junction.config(), Crossroads.PERIOD, shots);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The first scans of its first sensors alone. */
    Footage first(String name, int sensors, int count) {
        return new Footage(
                name,
                config.toBuilder().nodes(config.nodes().subList(0, sensors)).build(),
                period,
                scans.stream()
                        .limit(count)
                        .map(scan -> scan.subList(0, sensors))
                        .toList());
    }

    /** From a recording of one lidar, whose node is called {@code lidar}. */
    static Footage recorded(Path recording, Path folder) throws IOException {
        TrackerConfig config = TrackerConfig.builder(Algorithm.FIT, List.of(Node.raw("lidar", SensorType.LIDAR)))
                .objects(ObjectCount.MANY)
                .kinds(Kinds.Preset.ROAD)
                .build();
        var limits = new ReadLimits(2_000_000, 100L << 20, 4L << 30);
        var file = new RecordingFile(recording, null, RecordingOptions.of(Map.of()), limits);
        List<List<Shot>> shots = new ArrayList<>();
        List<Double> times = new ArrayList<>();
        try (SortedScans scans = RecordingReader.read(file, Setup.of(config), node -> {})) {
            SortedScans.Pass pass = scans.pass();
            for (SortedScans.Located scan = pass.next(); scan != null; scan = pass.next()) {
                shots.add(save(scan.report(), folder));
                times.add(scan.report().time());
            }
        }
        double period = (times.get(times.size() - 1) - times.get(0)) / (times.size() - 1);
        return new Footage(recording.toString(), config, period, shots);
    }

    List<Path> files() {
        return shots().map(Shot::file).toList();
    }

    double meanPoints() {
        return shots().mapToInt(Shot::points).average().orElseThrow();
    }

    double meanBytes() {
        return 3 * Float.BYTES * meanPoints();
    }

    private Stream<Shot> shots() {
        return scans.stream().flatMap(List::stream);
    }

    private static List<Shot> save(Report report, Path folder) {
        return report.batches().stream().map(batch -> save(batch, folder)).toList();
    }

    private static Shot save(Batch batch, Path folder) {
        PointRows rows = batch.rows();
        ByteBuffer bytes = ByteBuffer.allocate(3 * Float.BYTES * rows.size()).order(ByteOrder.LITTLE_ENDIAN);
        int width = rows.numbers() / rows.size();
        for (int i = 0; i < rows.numbers(); i += width) {
            bytes.putFloat((float) rows.get(i))
                    .putFloat((float) rows.get(i + 1))
                    .putFloat((float) rows.get(i + 2));
        }
        try {
            Path file = Files.write(Files.createTempFile(folder, "frame", ".bin"), bytes.array());
            return new Shot(file, "node=" + batch.node() + pose(batch), rows.size());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String pose(Batch batch) {
        Attitude attitude = batch.attitude();
        return batch.position() == null
                ? ""
                : "&position=" + batch.position().x() + "," + batch.position().y() + "," + attitude.z() + "&heading="
                        + batch.heading() + "&pitch=" + attitude.pitch() + "&roll=" + attitude.roll();
    }
}

package dev.ambit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.formats.recording.RecordingOptions;
import dev.ambit.formats.recording.RecordingReader;
import dev.ambit.formats.recording.SortedScans;
import dev.ambit.formats.table.TableTest;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Node;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.tracking.Setup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The files that {@code src/test/fixtures/write.sh} made, and ways to pack and read files. */
public final class SampleFiles {
    public static final Path FOLDER = Path.of("src/test/resources/files");
    public static final ReadLimits LIMITS = new ReadLimits(200_000, 8 << 20, 64 << 20);

    private SampleFiles() {}

    public static byte[] bytes(String name) {
        try {
            return Files.readAllBytes(FOLDER.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each name is followed by its content: bytes, or text. */
    public static byte[] zip(Object... members) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(packed)) {
            for (int i = 0; i < members.length; i += 2) {
                zip.putNextEntry(new ZipEntry((String) members[i]));
                zip.write(members[i + 1] instanceof byte[] bytes ? bytes : ((String) members[i + 1]).getBytes(UTF_8));
            }
        }
        return packed.toByteArray();
    }

    public static byte[] floats(double... numbers) {
        byte[] bytes = new byte[Float.BYTES * numbers.length];
        ByteBuffer out = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        DoubleStream.of(numbers).forEach(number -> out.putFloat((float) number));
        return bytes;
    }

    public static RecordingFile open(Path file, String query) {
        return new RecordingFile(file, null, RecordingOptions.of(TableTest.parameters(query)), LIMITS);
    }

    /** As a tracker of one object with these nodes would get them. */
    public static List<Report> scans(RecordingFile file, Node... nodes) throws IOException {
        return scans(file, TrackerConfig.builder(Algorithm.FIT, List.of(nodes)).build());
    }

    public static List<Report> scans(RecordingFile file, TrackerConfig config) throws IOException {
        try (SortedScans scans = RecordingReader.read(file, Setup.of(config), node -> {})) {
            List<Report> reports = new ArrayList<>();
            SortedScans.Pass pass = scans.pass();
            for (SortedScans.Located scan = pass.next(); scan != null; scan = pass.next()) {
                reports.add(scan.report());
            }
            return reports;
        }
    }

    /** Those of a scan's first batch, row after row. */
    public static double[] numbers(Report scan) {
        PointRows rows = scan.batches().get(0).rows();
        return IntStream.range(0, rows.numbers()).mapToDouble(rows::get).toArray();
    }
}

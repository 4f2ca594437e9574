package dev.ambit.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.formats.cloud.BinaryBatch;
import dev.ambit.formats.inspection.Inspection;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.formats.recording.RecordingOptions;
import dev.ambit.formats.recording.RecordingReader;
import dev.ambit.formats.recording.SortedScans;
import dev.ambit.formats.table.TableOptions;
import dev.ambit.formats.table.TruthReader;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.tracking.Setup;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;

/** Uploads, read as their routes read them. An input's first line is the request's query, and the rest is its body. */
final class FileParsers {
    private static final Setup SITE = Setup.of(Parser.config(JsonParsers.SITE));
    private static final Setup LIDAR = Setup.of(
            Parser.config("{'algorithm': 'fit', 'objects': 'many', 'nodes': [{'id': 'lidar', 'type': 'lidar'}]}"));

    private static final String PCD = """
            VERSION 0.7
            FIELDS x y z t
            SIZE 4 4 4 4
            TYPE F F F U
            COUNT 1 1 1 1
            WIDTH 2
            HEIGHT 1
            VIEWPOINT 0 0 0 1 0 0 0
            POINTS 2
            DATA\s""";

    private static final String PLY = """
            ply
            format %s 1.0
            comment made up
            element vertex 2
            property float x
            property float y
            property float z
            property uint intensity
            element face 0
            property list uchar int vertex_indices
            end_header
            """;

    private interface Upload {
        void read(Map<String, String> query, byte[] body) throws IOException;
    }

    private FileParsers() {}

    static List<Parser> all() {
        String truth =
                "time,object,x,y,orientation,length,width,class,points\n0,1,2,3,0.5,4,2,car,7\n1,1,3,3,0.5,4,2,car,\n";
        String batch = "node=lidar&time=1&position=1,2,3&heading=1&fields=x,y,z,skip";
        return Stream.of(
                        uploads("table", SITE, FileParsers::tables),
                        uploads("scan", SITE, FileParsers::scans),
                        uploads("pcd", LIDAR, FileParsers::pcds),
                        uploads("ply", LIDAR, FileParsers::plys),
                        uploads("frames", LIDAR, FileParsers::frames),
                        uploads("mcap", LIDAR, () -> drives(".mcap")),
                        uploads("bag", LIDAR, () -> drives(".bag")),
                        uploads("db3", LIDAR, () -> drives(".db3")),
                        List.of(
                                parser(
                                        "truth",
                                        FileParsers::truth,
                                        () -> List.of(request("lengthUnit=m", text(truth)))),
                                parser("frames", FileParsers::binaryBatch, () -> List.of(request(batch, rows())))))
                .flatMap(List::stream)
                .toList();
    }

    /** A recording may be played or inspected. */
    private static List<Parser> uploads(String format, Setup setup, Supplier<List<byte[]>> seeds) {
        return List.of(
                parser(format, (query, body) -> recording(setup, query, body), seeds),
                parser(format, FileParsers::inspect, seeds));
    }

    private static Parser parser(String format, Upload upload, Supplier<List<byte[]>> seeds) {
        return new Parser(
                format,
                bytes -> {
                    int end = Math.max(0, ArrayUtils.indexOf(bytes, (byte) '\n'));
                    Map<String, String> query = new LinkedHashMap<>();
                    for (String parameter : StringUtils.split(new String(bytes, 0, end, UTF_8), '&')) {
                        query.put(
                                StringUtils.substringBefore(parameter, '='),
                                StringUtils.substringAfter(parameter, '='));
                    }
                    upload.read(query, ArrayUtils.subarray(bytes, end + 1, bytes.length));
                },
                seeds);
    }

    private static void recording(Setup setup, Map<String, String> query, byte[] body) throws IOException {
        upload(query, body, file -> {
            try (SortedScans scans = RecordingReader.read(file, setup, node -> {})) {
                SortedScans.Pass pass = scans.pass();
                for (SortedScans.Located scan = pass.next(); scan != null; scan = pass.next()) {
                    setup.check(scan.report());
                }
            }
        });
    }

    private static void inspect(Map<String, String> query, byte[] body) throws IOException {
        upload(query, body, file -> Inspection.of(file).json());
    }

    /** Parsers look at a file's name, and the fuzzer learns from what they compare, so a run repeats only if that does. */
    private static void upload(Map<String, String> query, byte[] body, IOConsumer<RecordingFile> reader)
            throws IOException {
        RecordingOptions options = RecordingOptions.of(query);
        Path folder = Files.createTempDirectory("fuzz");
        Path path = Files.write(folder.resolve("upload"), body);
        try {
            reader.accept(new RecordingFile(path, null, options, Parser.LIMITS));
        } finally {
            Files.delete(path);
            Files.delete(folder);
        }
    }

    private static void truth(Map<String, String> query, byte[] body) throws IOException {
        TruthReader.read(
                UploadedText.open(new ByteArrayInputStream(body), null),
                TableOptions.of(query, TruthReader.COLUMNS, List.of()));
    }

    private static void binaryBatch(Map<String, String> query, byte[] body) throws IOException {
        LIDAR.check(
                new BinaryBatch(query).read(new ByteArrayInputStream(body), body.length, Parser.LIMITS, size -> {}));
    }

    private static List<byte[]> tables() {
        return List.of(
                request("", text("time,node,x,y,sensor_x,sensor_y\n0,a,1,2,0,0\n0,a,2,2,0,0\n1,a,,,0,0\n")),
                request(
                        "node=p&angleUnit=deg&timeZone=Europe/Oslo",
                        text("# radar\r\nTime;Range [km];Bearing\r\n2025-06-01 12:00:00,5;1,5;\"30\"\r\n")),
                request(
                        "node=g&timeUnit=ms&skipBadRows=true",
                        "\uFEFFtime\tlon\tlat\n1750000000000\t4.4\t51.9\nx\t\t\n".getBytes(StandardCharsets.UTF_16LE)),
                request(
                        "node=lidar&sweep=0.1",
                        text(
                                "time x y z sensor_x sensor_y sensor_z sensor_pitch\n0.01 1 2 3 0 0 5 0\n0.12 1 2 3 0 0 5 0\n")),
                request("node=radar&rate=10", text("frame,range,azimuth,doppler\n1,10,0.1,-3\n2,11,0.1,-3\n")),
                request("node=a", text("date,time,x,y\n2025-06-01,23:59:59.5,1,2\n2025-06-02,00:00:00,1,2\n")));
    }

    private static List<byte[]> scans() {
        return List.of(
                request("", Parser.json(JsonParsers.SCAN + "\n" + JsonParsers.SCAN.replace(":00Z", ":01Z"))),
                request("", Parser.json("[" + JsonParsers.SCAN + "]")));
    }

    private static List<byte[]> pcds() {
        // LZF's plainest form: one run of literals.
        byte[] packed = ByteBuffer.allocate(9)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(33)
                .putInt(32)
                .put((byte) 31)
                .array();
        return List.of(
                request("time=1", text(PCD + "ascii\n1 2 3 0\n4 nan 6 1\n")),
                request("time=1", joined(text(PCD + "binary\n"), rows())),
                request("time=1", joined(text(PCD + "binary_compressed\n"), joined(packed, rows()))));
    }

    private static List<byte[]> plys() {
        return List.of(
                request("time=1", text(PLY.formatted("ascii") + "1 2 3 0\n4 5 6 1\n")),
                request("time=1", joined(text(PLY.formatted("binary_little_endian")), rows())),
                request("time=1", joined(text(PLY.formatted("binary_big_endian")), rows())));
    }

    private static List<byte[]> frames() {
        byte[] pcd = joined(text(PCD + "binary\n"), rows());
        byte[] poses = text("0 0 0 0 0 0 0 1\n2 1 0 0 0 0 0.1 0.995\n");
        return List.of(
                request("time=1", rows()),
                request("", zip(Map.of("lidar/0.5.pcd", pcd, "lidar/1.5.bin", rows(), "lidar/poses.txt", poses))),
                request("rate=10", zip(Map.of("000.csv", text("x,y,z\n1,2,3\n"), "001.txt", text("1 2 3\n4 5 6\n")))));
    }

    private static List<byte[]> drives(String extension) {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/files"))) {
            return files.filter(file -> file.getFileName().toString().contains(extension))
                    .sorted()
                    .map(file -> request("", Uncheck.apply(Files::readAllBytes, file)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stored and not deflated, so that a change to one byte is a change to one byte of a member. */
    private static byte[] zip(Map<String, byte[]> members) {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<String, byte[]> member : new TreeMap<>(members).entrySet()) {
                var entry = new ZipEntry(member.getKey());
                entry.setTime(0);
                zip.putNextEntry(entry);
                zip.write(member.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static byte[] rows() {
        ByteBuffer bytes = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(new float[] {1, 2, 3, 0, 4, 5, 6, 0});
        return bytes.array();
    }

    private static byte[] request(String query, byte[] body) {
        return joined(text(query + "\n"), body);
    }

    private static byte[] joined(byte[] first, byte[] second) {
        return ArrayUtils.addAll(first, second);
    }

    private static byte[] text(String text) {
        return text.getBytes(UTF_8);
    }
}

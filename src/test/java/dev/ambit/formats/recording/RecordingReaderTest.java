package dev.ambit.formats.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.table.TableTest;
import dev.ambit.math.Sym2;
import dev.ambit.math.Vec2;
import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Node;
import dev.ambit.model.Points;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Setup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingReaderTest {
    private static final int MOST_DETECTIONS = 4;
    private static final Setup ONE = setup(sensor("a", Frame.WORLD), Node.communication("mast"));
    private static final Setup TWO = setup(sensor("a", Frame.WORLD), sensor("b", Frame.SENSOR));
    private static final Setup POLAR = setup(sensor("radar", Frame.POLAR));
    private static final Setup MIXED =
            setup(sensor("a", Frame.WORLD), sensor("radar", Frame.POLAR), sensor("ais", Frame.GEODETIC));
    private static final String SCAN = "{\"time\": 1, \"batches\": [{\"node\": \"a\", \"detections\": [[1, 2]]}]}";

    @TempDir
    static Path folder;

    @Test
    void sortsRowsByTimeAndKeepsTheOrderOfABatchsPoints() throws IOException {
        assertThat(read(TWO, "time,node,x,y,z\n2,b,9,9,0\n1,b,5,6,0\n1.0,a,3,4,0\n2,b,8,8,0\n1,a,1,2,0\n", ""))
                .containsExactly(scan(1, batch("a", 3, 4, 1, 2), batch("b", 5, 6)), scan(2, batch("b", 9, 9, 8, 8)));
    }

    @Test
    void aRowWithoutAPointIsAnEmptyBatchAndWithoutANodeAnEmptyScan() throws IOException {
        assertThat(read(TWO, "time,node,x,y\n1,a,,\n1,b,1,2\n1,b,,\n2,,,\n", ""))
                .containsExactly(scan(1, batch("a"), batch("b", 1, 2)), scan(2));
    }

    @Test
    void rowsBelongToTheOnlySensorOrToTheOneThatIsNamed() throws IOException {
        assertThat(read(ONE, "t,x,y\n1,1,2", "")).containsExactly(scan(1, batch("a", 1, 2)));
        assertThat(read(TWO, "t,sensor,x,y\n1,Lidar 7,1,2", "node=b")).containsExactly(scan(1, batch("b", 1, 2)));
    }

    @Test
    void aPoseMayBeGivenInAnyOfABatchsRows() throws IOException {
        String text = "time,x,y,sensor_x,sensor_y,sensor_heading (°)\n1,1,2,,,\n1,3,4,7,0,90\n1,5,6,7,-0,\n2,1,2,,,";
        assertThat(read(ONE, text, ""))
                .containsExactly(
                        scan(1, new Batch("a", Points.wrap(1, 2, 3, 4, 5, 6), new Vec2(7, 0), Math.PI / 2, null)),
                        scan(2, batch("a", 1, 2)));
    }

    @Test
    void eachNodeIsReadFromTheColumnsOfItsFrame() throws IOException {
        String text = "time,node,x,y,Range (km),azimuth_deg,Lat,Lon\n1,a,1,2,,,,\n1,radar,,,1.5,180,,\n1,ais,,,,,52,4";
        assertThat(read(MIXED, text, ""))
                .containsExactly(scan(1, batch("a", 1, 2), batch("radar", 1500, Math.PI), batch("ais", 4, 52)));
    }

    @Test
    void xAndYStandForAFramesOwnColumns() throws IOException {
        assertThat(read(MIXED, "time,node,x,y\n1,a,1,180\n1,radar,100,180\n1,ais,4,52", "angleUnit=deg"))
                .containsExactly(scan(1, batch("a", 1, 180), batch("radar", 100, Math.PI), batch("ais", 4, 52)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s\n%s\n%s\n", "\uFEFF\n%s\r\n  \r\n%s\r%s", "[\n%s,\n%s,\n%s\n]"})
    void jsonScansAreSortedAndJoinedAndARepeatCountsOnce(String layout) throws IOException {
        String others = """
                {"time": "1970-01-01T00:00:01Z", "batches": [
                  {"node": "b", "detections": [], "position": [1, 2], "heading": 3, "noise": [4, 5]},
                  {"node": "a", "detections": [[1, 2, 7]]}]}""";
        assertThat(read(TWO, layout.formatted(SCAN, "{\"time\": 0}", others), ""))
                .containsExactly(
                        scan(0),
                        scan(
                                1,
                                batch("a", 1, 2),
                                new Batch("b", Points.NONE, new Vec2(1, 2), 3.0, Sym2.diagonal(4, 5))));
    }

    static Stream<Arguments> faults() {
        String header = "time,node,x,y\n";
        String posed = "time,x,y,sensor_x,sensor_y\n";
        return Stream.of(
                arguments(TWO, "time,x,y\n1,1,2", "", "Line 1: the header has no node column"),
                arguments(TWO, header, "node=c", "node must be one of a, b, not 'c'"),
                arguments(TWO, header + "1,,1,2", "", "Line 2, column 'node': the cell is empty"),
                arguments(ONE, header + "1,A,1,2", "", "Line 2, column 'node': the tracker has no node 'A'"),
                arguments(ONE, header + "1,mast,1,2", "", "column 'node': 'mast' is a communication node"),
                arguments(ONE, header + "1,a,1,", "", "Line 2, column 'y': the cell is empty"),
                arguments(ONE, header + "1,a,1,1e300", "", "column 'y': must be a finite number within ±1e9"),
                arguments(ONE, header + "1e16,a,1,1", "timeUnit=s", "column 'time': must be a finite number"),
                arguments(ONE, "time,x,y,sensor_x\n", "", "no sensor_y column"),
                arguments(ONE, posed + "1,1,2,3,", "", "column 'sensor_y': the cell is empty"),
                arguments(ONE, posed + "1,1,2,3,4\n2,1,2,0,0\n1,1,2,3,5", "", "Line 4: node 'a' already has another"),
                arguments(ONE, "time,range,bearing\n1,1,2", "", "set the frame of node 'a' to polar"),
                arguments(POLAR, "time,range,bearing\n1,9,37", "", "'37' looks too large for radians"),
                arguments(POLAR, "time,r,theta\n1,-9,1", "", "column 'r': must be a range of at least 0"),
                arguments(POLAR, "time,range,x,y\n1,9,1,2", "", "no bearing column"),
                arguments(POLAR, "time,x (m),y (m)\n1,1,2", "", "no bearing column"),
                arguments(POLAR, "time,x,y,range,bearing\n1,1,2,,", "", "column 'range': the cell is empty"),
                arguments(MIXED, "time,node,lon,lat\n1,ais,52,104", "", "column 'lat': must be a latitude"),
                arguments(ONE, header + "1,a,1,2\n".repeat(5) + "oops", "", "Line 6: more than 4 detections"),
                arguments(ONE, header + "1,a,1,2\n2,a,1,2\n".repeat(5), "", "Line 10: more than 4 detections"),
                arguments(ONE, SCAN + "\n" + SCAN.replace("2", "3"), "", "Line 2: node 'a' already has another batch"),
                arguments(ONE, SCAN + "\n\n" + SCAN.replace("\"a\"", "\"c\""), "", "Line 3: /batches/0/node"),
                arguments(ONE, SCAN + "\n" + SCAN.replace("2", "null"), "", "Line 2: /batches/0/detections/0/1"),
                arguments(ONE, SCAN + "\n{\"time\": 2,", "", "line 2"),
                arguments(ONE, "Scans of today\n" + SCAN, "", "not valid JSON at line 1"),
                arguments(ONE, SCAN, "timeUnit=ms", "'timeUnit' is for CSV"));
    }

    @ParameterizedTest(name = "{3}")
    @MethodSource("faults")
    void namesTheLineAndTheCause(Setup setup, String text, String query, String message) {
        assertThatThrownBy(() -> read(setup, text, query))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"time,x,y\n1,1,2", SCAN})
    void aCallerMaySpeakOnlyForItsOwnNodes(String text) {
        Consumer<String> forNobody = node -> {
            throw new Refusal(Refusal.Reason.FORBIDDEN, "not " + node);
        };
        assertThatThrownBy(() -> read(ONE, text, "", forNobody)).hasMessage("not a");
    }

    private static List<Report> read(Setup setup, String text, String query) throws IOException {
        return read(setup, text, query, node -> {});
    }

    private static List<Report> read(Setup setup, String text, String query, Consumer<String> nodeCheck)
            throws IOException {
        var file = new RecordingFile(
                Files.writeString(folder.resolve("recording"), text),
                null,
                RecordingOptions.of(TableTest.parameters(query)),
                new ReadLimits(MOST_DETECTIONS, 1 << 20, 1 << 20));
        try (SortedScans scans = RecordingReader.read(file, setup, nodeCheck)) {
            List<Report> reports = new ArrayList<>();
            SortedScans.Pass pass = scans.pass();
            for (SortedScans.Located scan = pass.next(); scan != null; scan = pass.next()) {
                reports.add(scan.report());
            }
            return reports;
        }
    }

    private static Report scan(double time, Batch... batches) {
        return new Report(time, List.of(batches));
    }

    private static Batch batch(String node, double... coordinates) {
        return Batch.of(node, Points.wrap(coordinates));
    }

    private static Node sensor(String id, Frame frame) {
        return Node.sensor(id, Node.DEFAULT_NOISE).withFrame(frame);
    }

    private static Setup setup(Node... nodes) {
        return Setup.of(TrackerConfig.builder(Algorithm.CEOT, List.of(nodes))
                .origin(new GeodeticOrigin(4, 52))
                .build());
    }
}

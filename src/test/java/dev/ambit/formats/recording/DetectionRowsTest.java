package dev.ambit.formats.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ambit.model.Algorithm;
import dev.ambit.model.Batch;
import dev.ambit.model.Frame;
import dev.ambit.model.GeodeticOrigin;
import dev.ambit.model.Node;
import dev.ambit.model.ObjectCount;
import dev.ambit.model.Points;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.sensor.Attitude;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.SensorType;
import dev.ambit.testing.SampleFiles;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times that are spread or fine, raw points, and what a table is warned of. */
class DetectionRowsTest {
    private static final Node PLAIN = Node.sensor("a", Node.DEFAULT_NOISE);
    private static final Node RADAR = Node.raw("a", SensorType.RADAR);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            stamp.sec,stamp.nanosec               | 1,0                    | 1,500000000           |         | 1 1.5
            header.stamp.secs,header.stamp.nsecs  | 1,5                    | 2,0                   |         | 1.000000005 2
            tv_usec,tv_sec                        | 250000,1               | 0,2                   |         | 1.25 2
            sec,nsec                              | 1,0                    | 1,500000000           |         | 1 1.5
            sec,nsec                              | 1,"250,000,000"        | 1,5E+08               |         | 1.25 1.5
            y,m,d,h,m,s                           | 1970.0,1.0,1,0.0,0,1   | "1,970",1,1,0,0.000,2 |         | 1 2
            time,ms                               | 00:00:01,250           | 00:00:01,500          |         | 1.25 1.5
            time,time_ns                          | 0.5,500000000          | 1,1000000000          |         | 0.5 1
            time,latency_ms                       | 1,20                   | 2,30                  |         | 1 2
            date,time                             | 1970-01-01,10:00:00    | 1970/01/02,10:00:00   |         | 36000 122400
            date,time                             | 01/02/2024,00:00:01    | 01/02/2024,00:00:02   |         | 1 2
            date,time                             | 2024-03-01,86399.5     | 2024-03-02,0.5        |         | 86399.5 86400.5
            date,time                             | 2024-03-01,7           | 2024-03-02,8          |         | 7 8
            time                                  | 23:59:59.9             | 00:00:00.0            |         | 86399.9 86400
            hours,minutes,seconds                 | 0,1,59.5               | 0,2,0                 |         | 119.5 120
            y,m,d,h,m,s                           | 1970,1,1,23,59,59.9    | 1970,1,2,0,0,0        |         | 86399.9 86400
            day,month,year,hour,min,sec,ms        | 2,1,1970,0,0,1,5       | 2,1,1970,0,0,1,10     |         | 86401.005 86401.01
            Frame #,y,m,d,h,m,s                   | 101,2024,3,1,10,0,5.1  | 103,2024,3,1,10,0,5.1 | rate=10 | 10.1 10.3
            note                                  | first                  | second                | time=3  | 3
            time                                  | 0.29                   | 0.3                   | sweep=0.1 | 0.2 0.3
            """)
    void aTimeMayTakeSeveralColumnsOrNone(String header, String first, String second, String query, String times)
            throws IOException {
        String text = "X,Y," + header + "\n1,2," + first + "\n3,4," + second + "\n";
        assertThat(SampleFiles.scans(file(text, query), PLAIN))
                .map(Report::time)
                .isEqualTo(Stream.of(times.split(" ")).map(Double::valueOf).toList());
    }

    @Test
    void aDateBetweenSpacesHasAColumnOfItsOwnIfTheHeaderSaysSo() throws IOException {
        for (String header : List.of("date time x y", "time x y")) {
            assertThat(SampleFiles.scans(file(header + "\n1970-01-02 00:00:01 3 4\n", ""), PLAIN))
                    .containsExactly(new Report(86_401, List.of(Batch.of("a", Points.wrap(3, 4)))));
        }
    }

    @Test
    void aDateInDoubtIsRefusedOnceItMatters() {
        String text = "date,time,x,y\n01/02/2024,10:00:00,0,0\n02/02/2024,10:00:00,0,0\n";
        assertThatThrownBy(() -> SampleFiles.scans(file(text, ""), PLAIN))
                .hasMessageContainingAll("Line 3", "'02/02/2024'");
    }

    @Test
    void pointsThatAreStampedOneByOneNeedASweepAmongManyObjects() throws IOException {
        String text = IntStream.range(0, 400)
                .mapToObj(i -> BigDecimal.valueOf(17_000_000_000_000L + 5L * i, 4) + ",1,2\n")
                .collect(Collectors.joining("", "time,x,y\n", ""));
        TrackerConfig many = TrackerConfig.builder(Algorithm.FIT, List.of(RADAR))
                .objects(ObjectCount.MANY)
                .build();

        assertThatThrownBy(() -> SampleFiles.scans(file(text, ""), many)).hasMessageContaining("sweep=0.1");
        assertThat(SampleFiles.scans(file(text, "sweep=0"), many)).hasSize(400);
        assertThat(SampleFiles.scans(file(text, ""), PLAIN)).hasSize(400);
        List<Report> sweeps = SampleFiles.scans(file(text, "sweep=0.1"), many);
        assertThat(sweeps).map(Report::detectionCount).containsExactly(200, 200);
        assertThat(sweeps.get(1).time()).isEqualTo(1_700_000_000.1);
        assertThat(SampleFiles.numbers(sweeps.get(1))).startsWith(new double[] {1, 2, 0, 1, 2, 0.0005}, within(1e-6));
    }

    @Test
    void aTypedNodeGetsTheColumnsThatItFills() throws IOException {
        String text = """
                time,x,y,z,Doppler (km/h),sensor_x,sensor_y,sensor_z,sensor_pitch,sensor_roll
                0,1,2,3,36,4,5,6,0.1,0.2
                1,1,2,,-18,,,,,
                """;
        List<Report> scans = SampleFiles.scans(file(text, ""), RADAR);
        assertThat(SampleFiles.numbers(scans.get(0))).containsExactly(1, 2, 3, 10);
        assertThat(scans.get(0).batches().get(0).attitude()).isEqualTo(new Attitude(6.0, 0.1, 0.2, null));
        assertThat(scans.get(1).batches().get(0).rows().fields())
                .containsExactly(PointField.X, PointField.Y, PointField.DOPPLER);
    }

    @Test
    void aNodesFieldsSayWhichColumnsItNeeds() throws IOException {
        Node polar =
                RADAR.withSensor(RADAR.sensor().withFields(PointField.RANGE, PointField.BEARING, PointField.DOPPLER));
        assertThat(SampleFiles.numbers(SampleFiles.scans(file("time,v_r,azimuth,range\n0,3,2,1", ""), polar)
                        .get(0)))
                .containsExactly(1, 2, 3);
        assertThatThrownBy(() -> SampleFiles.scans(file("time,azimuth,range\n0,2,1", ""), polar))
                .hasMessageContaining("no doppler column");
    }

    @Test
    void aPointThatIsNoNumberIsNoReturn() throws IOException {
        assertThat(SampleFiles.scans(file("time,x,y\n0,10,3\n0,nan,nan\n0,11,3\n1,-Inf,NaN\n", ""), PLAIN))
                .map(Report::detectionCount)
                .containsExactly(2, 0);
    }

    @Test
    void badRowsAreSkippedAndCountedOnRequestUnlessAllAreBad() throws IOException {
        RecordingFile file = file("time,x,y\n0,1,2\n1,n/a,2\n2,1,2,3,4\n3,1,2\n4", "skipBadRows=true");
        assertThat(SampleFiles.scans(file, PLAIN)).map(Report::time).containsExactly(0.0, 3.0);
        assertThat(file.warnings()).singleElement().asString().startsWith("Skipped 3 of 5 rows. The first: Line 3");
        assertThatThrownBy(() -> SampleFiles.scans(file("time,x,y\n1,n/a,2", "skipBadRows=true"), PLAIN))
                .hasMessageStartingWith("Line 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POLAR    | time,x,y     | 0,30,4     | x and y were read as those
            GEODETIC | time,lon,lat | 0,52.1,4.1 | longitude and latitude swapped
            GEODETIC | time,lon,lat | 0,4.1,52.1 |
            """)
    void whatMayBeAMistakeIsReadWithAWarning(Frame frame, String header, String row, String warning)
            throws IOException {
        RecordingFile file = file(header + "\n" + row, "");
        TrackerConfig config = TrackerConfig.builder(Algorithm.FIT, List.of(PLAIN.withFrame(frame)))
                .origin(new GeodeticOrigin(4, 52))
                .build();
        assertThat(SampleFiles.scans(file, config)).hasSize(1);
        assertThat(file.warnings()).hasSize(warning == null ? 0 : 1).allMatch(given -> given.contains(warning));
    }

    private RecordingFile file(String text, String query) throws IOException {
        return SampleFiles.open(
                Files.writeString(folder.resolve("table"), text), Objects.requireNonNullElse(query, ""));
    }
}

package dev.ambit.api;

import static dev.ambit.api.Requests.json;
import static dev.ambit.testing.SampleFiles.floats;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.formats.export.UpdateFormat;
import dev.ambit.testing.HttpReply;
import dev.ambit.testing.SampleFiles;
import dev.ambit.testing.Service;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** The ways in for points of more than two numbers. */
@ExtendWith(Service.class)
class RawPointsTest {
    private static final String LIDAR = json("""
            {'algorithm': 'fit', 'nodes': [{'id': 'a', 'type': 'lidar', 'ground': 'none', 'background': 'none'}]}""");
    private static final String POINTS = "application/vnd.ambit.points";

    private final Service service;

    RawPointsTest(Service service) {
        this.service = service;
    }

    @Test
    void jsonBinaryATableAndAZipGiveOneTrack() throws IOException {
        String asJson = service.create(LIDAR);
        service.post(asJson + "/batches", json("""
                        {'time': 1, 'node': 'a', 'position': [1, 2, 3], 'heading': 0,
                         'detections': [[9, 1, 0, 7], [null, NaN, 0, 7], [10, 2, 1, 7], [11, 1, 0.5, 7]],
                         'fields': ['x', 'y', 'z', 'skip']}""")).expect(202);
        byte[] rows = floats(9, 1, 0, 7, Double.NaN, Double.NaN, 0, 7, 10, 2, 1, 7, 11, 1, 0.5, 7);
        String asBinary = service.create(LIDAR);
        service.post(asBinary + "/batches?node=a&time=1&position=1,2,3&fields=x,y,z,skip", rows, "Content-Type", POINTS)
                .expect(202);
        String asTable = service.create(LIDAR);
        service.post(
                        asTable + "/recordings",
                        "time,x,y,z,sensor_x,sensor_y,sensor_z\n1,9,1,0,1,2,3\n1,10,2,1,,,\n1,11,1,0.5,,,")
                .expect(200);
        String asZip = service.create(LIDAR);
        service.post(asZip + "/recordings", SampleFiles.zip("1.0.bin", rows, "poses.txt", "1 1 2 3 0 0 0 1"))
                .expect(200);

        JsonNode track = track(asJson);
        assertThat(track.at("/kinematics/position/0").doubleValue()).isBetween(10.0, 12.0);
        assertThat(List.of(asBinary, asTable, asZip)).map(this::track).containsOnly(track);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            node=a&time=1                   | 13 | 13 bytes are no whole number of rows
            node=a&time=1                   | 16 | 4 numbers, which is no whole number of rows of 3
            node=a&time=1&fields=x,y        | 12 | 12 bytes are no whole number of rows of 2
            node=a&time=1&width=4           | 48 | 4 numbers in a detection
            node=a&time=1&fields=x,z        | 8  | /fields
            node=a&time=1&fields=x,y,colour | 12 | 'colour' is not known
            node=a&time=1&position=1        | 12 | /position
            node=a&time=1&yaw=1             | 12 | 'yaw' is not a field
            node=a                          | 12 | /time
            time=1                          | 12 | /node
            """)
    void aFaultyBinaryBatchChangesNothing(String query, int bytes, String cause) {
        String tracker = service.create(LIDAR);
        assertThat(service.post(tracker + "/batches?" + query, new byte[bytes], "Content-Type", POINTS)
                        .expect(400)
                        .detail())
                .contains(cause);
        service.get(tracker + "/latest").expect(204);
    }

    @Test
    void floatsThatBeginAsGzipDoesAreStillFloats() {
        byte[] rows = floats(9, 1, 0, 10, 2, 1);
        rows[0] = 0x1f;
        rows[1] = (byte) 0x8b;
        service.post(service.create(LIDAR) + "/batches?node=a&time=0", rows, "Content-Type", POINTS)
                .expect(202);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [[1, 2, 3], [1, 2], [1, 2, 3]] | 202
            [[1, 2], [1, 2, 3]]            | 202
            [[1, 2, 3], [1, 2, 3, 4]]      | 400
            """)
    void cleanPointsAloneMayDifferInAThirdNumber(String detections, int status) {
        String batch = json("{'time': 1, 'node': 'a', 'detections': " + detections + "}");
        service.post(service.create(Requests.ONE_SENSOR) + "/batches", batch).expect(status);
        service.post(service.create(LIDAR) + "/batches", batch).expect(400);
    }

    @Test
    void aBagIsInspectedThenPlayedWithItsWarningsAndCountsOnce() {
        byte[] bag = SampleFiles.bytes("drive-lz4.bag");
        JsonNode inspection =
                service.post("/api/v1/inspections", bag).expect(200).json();
        assertThat(inspection.at("/sources/0/fields").toString()).isEqualTo(json("['x','y','z','doppler','time']"));
        assertThat(inspection.at("/sources/1/points").intValue()).isEqualTo(10);
        String recordings = service.create(inspection.get("config")) + "/recordings?topic=/points&topic=/scan";

        HttpReply first = service.post(recordings, bag).expect(200);
        assertThat(first.headers().getFirst("Ambit-Scans-Added")).isEqualTo("5");
        assertThat(first.headers().get("Ambit-Warning")).anyMatch(warning -> warning.contains("no tf link"));
        HttpReply again = service.post(recordings, bag, "Accept", UpdateFormat.JSON.mediaType())
                .expect(200);
        assertThat(again.json()).containsExactlyElementsOf(first.lines());
        assertThat(again.headers().getFirst("Ambit-Scans-Added")).isEqualTo("0");
        assertThat(again.headers().getFirst("Ambit-Warning")).contains("added nothing");
    }

    private JsonNode track(String tracker) {
        return service.get(tracker + "/latest").expect(200).json().at("/tracks/0");
    }
}

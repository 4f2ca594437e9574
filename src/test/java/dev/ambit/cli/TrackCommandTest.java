package dev.ambit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ambit.testing.SampleFiles;
import dev.ambit.testing.Service;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class TrackCommandTest {
    private static final Path BAG = SampleFiles.FOLDER.resolve("drive-zstd.mcap");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"csv, text/csv", "ndjson, application/x-ndjson"})
    @ExtendWith(Service.class)
    void itGivesWhatTheServiceGives(String extension, String type, Service service) throws IOException {
        String tracker = service.create(Files.readString(Path.of("examples/ship.json")));
        Path output = folder.resolve("tracks." + extension);
        String id = tracker.substring(tracker.lastIndexOf('/') + 1);

        CommandRun run =
                CommandRun.of("track", "examples/ship.csv", "-c", "examples/ship.json", "-o", output, "--id", id);

        assertThat(run.expect(0).out()).contains("1 track in 100 scans");
        assertThat(Files.readString(output))
                .isEqualTo(service.post(
                                tracker + "/recordings", Files.readString(Path.of("examples/ship.csv")), "Accept", type)
                        .text());
    }

    @ParameterizedTest
    @CsvSource({"csv, text/csv", "json, application/json"})
    @ExtendWith(Service.class)
    void itsTrajectoriesAreThoseOfTheService(String extension, String type, Service service) throws IOException {
        String tracker = service.create(Files.readString(Path.of("examples/ship.json")));
        service.post(tracker + "/recordings", Files.readString(Path.of("examples/ship.csv")))
                .expect(200);
        Path output = folder.resolve("paths." + extension);

        CommandRun.of("track", "examples/ship.csv", "-c", "examples/ship.json", "--trajectories", output)
                .expect(0);

        assertThat(Files.readString(output))
                .hasSizeGreaterThan(10_000)
                .isEqualTo(
                        service.get(tracker + "/trajectories", "Accept", type).text());
    }

    @Test
    void withNoConfigurationItUsesAndShowsWhatInspectSuggests() {
        JsonNode inspection = JsonMapper.shared()
                .readTree(CommandRun.of("inspect", BAG, "--json").expect(0).out());
        CommandRun run = CommandRun.of("track", BAG).expect(0);

        assertThat(run.err()).contains(inspection.get("config").toString(), "in 5 scans", "--sensor-frame NAME");
        assertThat(run.out().lines().findFirst().orElseThrow())
                .startsWith("tracker,")
                .contains(",kind,existence,bottom,top");
    }

    @Test
    void inspectListsWhatIsReadAndWhatIsNot() {
        assertThat(CommandRun.of("inspect", BAG, "--topic", "/scan:front")
                        .expect(0)
                        .out())
                .containsPattern("/scan +front +5 +10 +0.8 +range bearing time")
                .containsPattern("/points +sensor_msgs/msg/PointCloud2 +5")
                .contains("{\"id\":\"front\",\"type\":\"laser\"}");
    }

    @Test
    void aFailureLeavesAnOlderOutputAsItWas() throws IOException {
        Path output = Files.writeString(folder.resolve("tracks.csv"), "older");
        Path file = Files.writeString(folder.resolve("scans.csv"), "Zeit,x,y\n0,1,2\n9000,1,2\n");

        assertThat(CommandRun.of("track", file, "-o", output, "--time-column", "Zeit")
                        .expect(1)
                        .err())
                .contains("Error: Line 3: time 9000 follows time 0");
        assertThat(output).hasContent("older");
        assertThat(folder.toFile().list()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --version                                       | 0 | Ambit
            track --help                                    | 0 | Exit codes
            track absent.bag                                | 1 | There is no file or folder absent.bag
            track examples/ship.csv -c examples/ship.csv    | 1 | examples/ship.csv: The file is not valid JSON
            track examples/ship.csv -o absent/tracks.csv    | 1 | There is no file or folder
            track examples/ship.csv -o tracks.xlsx          | 2 | must end in .csv
            track examples/ship.csv -o examples/ship.csv    | 2 | would replace examples/ship.csv
            track a.bag --truth truth.csv -o ./truth.csv    | 2 | would replace truth.csv
            track a.bag -c site.json -o site.json           | 2 | would replace site.json
            track a.bag -o out.csv --trajectories out.csv   | 2 | would replace out.csv
            inspect examples/ship.csv --time-unit ticks     | 2 | The option --time-unit must be one of
            inspect                                         | 2 | FILE
            trak                                            | 2 | ambit track
            """)
    void theExitCodeSaysWhoseFaultItWas(String line, int exitCode, String message) {
        CommandRun run = CommandRun.of((Object[]) line.split(" ")).expect(exitCode);
        assertThat(exitCode == 0 ? run.out() : run.err()).contains(message);
    }

    @Test
    void settingsAloneStartTheService() {
        assertThat(List.of(Commands.areFor(), Commands.areFor("--server.port=1"), Commands.areFor("--help")))
                .containsExactly(false, false, true);
    }
}

package dev.ambit.cli;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.formats.recording.RecordingOptions;
import dev.ambit.formats.table.Column;
import dev.ambit.model.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** A recording, and what the user says about it: each option is a query parameter of {@code /recordings}. */
final class FileOptions {
    private final Map<String, String> query = new LinkedHashMap<>();

    @Parameters(
            paramLabel = "FILE",
            description = "MCAP, a ROS bag, CSV, NDJSON, one frame, or a zip or folder of frames.")
    Path path = Path.of("");

    @Option(
            names = "--max-points",
            order = 15,
            paramLabel = "N",
            description = "The most points in a scan (${DEFAULT-VALUE}).")
    int mostPoints = 2_000_000;

    @Option(
            names = "--max-frame-size",
            order = 16,
            paramLabel = "MB",
            description = "The largest message or frame (${DEFAULT-VALUE}).")
    int largestFrame = 100;

    @Option(
            names = "--topic",
            order = 1,
            paramLabel = "TOPIC[:NODE]",
            description = "A topic or folder to read, and its node. May be repeated.")
    void topics(List<String> topics) {
        query.put("topic", String.join(",", topics));
    }

    @Option(
            names = "--node",
            order = 2,
            paramLabel = "ID",
            description = "The node of every row, or of the only topic.")
    void node(String id) {
        query.put("node", id);
    }

    @Option(names = "--time", order = 3, paramLabel = "SECONDS", description = "The time of a file that is one frame.")
    void time(String time) {
        query.put("time", time);
    }

    @Option(
            names = "--rate",
            order = 4,
            paramLabel = "HZ",
            description = "Frames a second, for a file that only counts them.")
    void rate(String rate) {
        query.put("rate", rate);
    }

    @Option(
            names = "--sweep",
            order = 5,
            paramLabel = "SECONDS",
            description = "Groups rows that are stamped one by one into scans.")
    void sweep(String sweep) {
        query.put("sweep", sweep);
    }

    @Option(names = "--world-frame", order = 6, paramLabel = "NAME", description = "The tf frame that is the world.")
    void worldFrame(String frame) {
        query.put("worldFrame", frame);
    }

    @Option(
            names = "--sensor-frame",
            order = 7,
            paramLabel = "NAME",
            description = "The tf frame of the points, in place of their own.")
    void sensorFrame(String frame) {
        query.put("sensorFrame", frame);
    }

    @Option(names = "--skip-bad-rows", order = 8, description = "Goes on past rows that cannot be read.")
    void skipBadRows(boolean skip) {
        query.put("skipBadRows", Boolean.toString(skip));
    }

    @Option(names = "--time-unit", order = 9, paramLabel = "UNIT", description = "s, ms, us, ns, min or h.")
    void timeUnit(String unit) {
        query.put("timeUnit", unit);
    }

    @Option(names = "--length-unit", order = 10, paramLabel = "UNIT", description = "m, mm, cm, km, ft or nmi.")
    void lengthUnit(String unit) {
        query.put("lengthUnit", unit);
    }

    @Option(names = "--angle-unit", order = 11, paramLabel = "UNIT", description = "rad or deg.")
    void angleUnit(String unit) {
        query.put("angleUnit", unit);
    }

    @Option(
            names = "--time-zone",
            order = 12,
            paramLabel = "ZONE",
            description = "The zone of dates that have no offset.")
    void timeZone(String zone) {
        query.put("timeZone", zone);
    }

    @Option(names = "--decimal", order = 13, paramLabel = "MARK", description = "point or comma.")
    void decimal(String mark) {
        query.put("decimal", mark);
    }

    /** Adds an option for the name of each column. The help shows the first, which stands for all. */
    static final class ColumnOptions implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec command) {
            for (String parameter : RecordingOptions.COLUMN_PARAMETERS) {
                command.addOption(OptionSpec.builder(Terminal.option(parameter))
                        .type(String.class)
                        .paramLabel("NAME")
                        .order(14)
                        .hidden(!parameter.equals(Column.TIME.parameter()))
                        .description("The file's name for time. Likewise --x-column, --sensor-x-column and so on.")
                        .build());
            }
            return command;
        }
    }

    /** Nothing bounds its size as a whole, since it is the user's own. */
    RecordingFile open(CommandSpec command) throws IOException {
        for (String parameter : RecordingOptions.COLUMN_PARAMETERS) {
            String name = command.findOption(Terminal.option(parameter)).getValue();
            if (name != null) {
                query.put(parameter, name);
            }
        }
        RecordingOptions options;
        try {
            options = RecordingOptions.of(query);
        } catch (Refusal refusal) {
            throw new ParameterException(command.commandLine(), Terminal.withOptions(refusal.detail()), refusal);
        }
        var limits = new ReadLimits(mostPoints, (long) largestFrame << 20, Long.MAX_VALUE);
        return new RecordingFile(path, null, options, limits);
    }
}

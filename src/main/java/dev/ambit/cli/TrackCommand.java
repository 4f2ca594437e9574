package dev.ambit.cli;

import dev.ambit.evaluation.scene.Scorer;
import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.export.UpdateEncoder;
import dev.ambit.formats.export.UpdateFormat;
import dev.ambit.formats.inspection.Inspection;
import dev.ambit.formats.inspection.Suggestion;
import dev.ambit.formats.json.ConfigReader;
import dev.ambit.formats.json.JsonValue;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.formats.recording.RecordingReader;
import dev.ambit.formats.recording.SortedScans;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Tracks a recording with no server. */
@Command(
        name = "track",
        description = "Tracks a recording, with the same results as the service.",
        sortOptions = false,
        abbreviateSynopsis = true,
        modelTransformer = FileOptions.ColumnOptions.class)
final class TrackCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = {"-c", "--config"},
            paramLabel = "JSON",
            description = "The tracker's configuration. Without it, the one that inspect suggests.")
    @Nullable
    Path configFile;

    @Mixin
    OutputOptions outputs = new OutputOptions();

    @Option(
            names = "--id",
            paramLabel = "ID",
            description = "The tracker's id in the updates. Without it, the file's name.")
    @Nullable
    String id;

    @Mixin
    TruthOptions truth = new TruthOptions();

    @Mixin
    FileOptions input = new FileOptions();

    @Spec
    CommandSpec command = CommandSpec.create();

    TrackCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        long start = System.nanoTime();
        outputs.checkApartFrom(command.commandLine(), input.path, configFile, truth.file);
        UpdateFormat format = outputs.formatOfUpdates(command.commandLine());
        RecordingFile file = input.open(command);
        Scorer scorer = truth.scorer();
        boolean piped = outputs.arePiped(scorer == null && !terminal.isInteractive());
        try (OutputFile saved = outputs.updates == null ? null : new OutputFile(outputs.updates)) {
            TrackerState state = configFile == null ? suggested(file) : configured(configFile);
            OutputStream out = saved != null ? saved.out() : piped ? terminal.out() : null;
            var run = new OfflineRun(state, terminal);
            List<OfflineRun.Listener> listeners = new ArrayList<>();
            if (scorer != null) {
                listeners.add(scorer::add);
            }
            terminal.progress(() -> "Reading...");
            try (TrajectoryFile paths = outputs.trajectories == null
                            ? null
                            : new TrajectoryFile(outputs.trajectories, state.config());
                    SortedScans scans = RecordingReader.read(file, state.setup(), node -> {})) {
                if (paths != null) {
                    listeners.add(paths);
                }
                file.warnings().forEach(terminal::warn);
                if (out == null) {
                    run.play(scans, listeners);
                } else {
                    write(run, scans, listeners, format.encoder(id(), state.config(), UpdateWriter.PLAIN), out);
                }
                if (paths != null) {
                    paths.finish();
                }
            }
            if (saved != null) {
                saved.finish();
            }
            report(run, scorer, piped ? terminal.err() : terminal.out(), (System.nanoTime() - start) / 1e9);
        }
        return 0;
    }

    private static void write(
            OfflineRun run,
            SortedScans scans,
            List<OfflineRun.Listener> listeners,
            UpdateEncoder encoder,
            OutputStream out)
            throws IOException {
        out.write(encoder.start());
        listeners.add(update -> {
            out.write(encoder.next(update));
            if (out instanceof PrintStream pipe && pipe.checkError()) {
                throw new IOException("the output was closed");
            }
        });
        run.play(scans, listeners);
        out.write(encoder.end());
        out.flush();
    }

    private void report(OfflineRun run, @Nullable Scorer scorer, PrintStream out, double seconds) {
        run.warnings().forEach(terminal::warn);
        run.summary().print(out, seconds);
        run.alignments().forEach(out::println);
        if (outputs.trajectories != null) {
            out.println("The trajectories are in " + outputs.trajectories + ".");
        }
        if (outputs.updates != null) {
            out.println("The updates are in " + outputs.updates + ".");
        } else if (terminal.isInteractive()) {
            out.println("To keep the updates, add -o tracks.csv, or -o tracks.mcap to see them in Foxglove.");
        }
        if (scorer != null) {
            RunSummary.print(out, scorer.scores());
        }
    }

    private TrackerState suggested(RecordingFile file) throws IOException {
        terminal.progress(() -> "Inspecting...");
        Inspection inspection = Inspection.of(file);
        Suggestion suggestion = inspection.suggestion();
        if (suggestion == null) {
            throw new Refusal(Reason.INVALID, String.join(" ", inspection.warnings()));
        }
        terminal.err().println("With no --config, this uses the configuration that inspect suggests:");
        terminal.err().println(new String(suggestion.json(), StandardCharsets.UTF_8));
        return Tracker.create(suggestion.config());
    }

    private static TrackerState configured(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Tracker.create(ConfigReader.read(JsonValue.parse(in)));
        } catch (Refusal refusal) {
            String all = refusal.violations().size() < 2
                    ? refusal.detail().replace("The body", "The file")
                    : refusal.violations().stream()
                            .map(violation -> violation.pointer() + ": " + violation.detail())
                            .collect(Collectors.joining("; "));
            throw new Refusal(refusal.reason(), file + ": " + all);
        }
    }

    private String id() {
        String name = String.valueOf(input.path.toAbsolutePath().normalize().getFileName());
        return id != null ? id : SensorLog.Source.nodeFor(FilenameUtils.removeExtension(name));
    }
}

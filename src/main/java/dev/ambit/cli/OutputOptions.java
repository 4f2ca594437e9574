package dev.ambit.cli;

import dev.ambit.formats.export.UpdateFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.io.FilenameUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Where the results of {@code track} go, and in which form. */
final class OutputOptions {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description =
                    "Where the updates go: .csv, .ndjson, .json or .mcap. Without it, CSV goes to standard output,"
                            + " unless that is a terminal, or --truth or --trajectories is given.")
    @Nullable
    Path updates;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "csv, ndjson, json or mcap, whatever the extension.")
    @Nullable
    UpdateFormat format;

    @Option(
            names = "--trajectories",
            paramLabel = "FILE",
            description = "Where each object's whole path goes, smoothed: .csv, .json or .geojson.")
    @Nullable
    Path trajectories;

    /** Refuses to write over one of these files, which are null where they were not given, or one output over the other. */
    void checkApartFrom(CommandLine command, @Nullable Path... inputs) throws IOException {
        List<Path> taken = new ArrayList<>();
        Arrays.stream(inputs).filter(Objects::nonNull).forEach(taken::add);
        for (Path output : Arrays.asList(updates, trajectories)) {
            if (output == null) {
                continue;
            }
            for (Path other : taken) {
                if (isSame(output, other)) {
                    throw new ParameterException(
                            command, "An output would replace " + other + ". Give it a file of its own.");
                }
            }
            taken.add(output);
        }
    }

    private static boolean isSame(Path file, Path other) throws IOException {
        if (Files.exists(file) && Files.exists(other)) {
            return Files.isSameFile(file, other);
        }
        return file.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    UpdateFormat formatOfUpdates(CommandLine command) {
        if (format != null || updates == null) {
            return Objects.requireNonNullElse(format, UpdateFormat.CSV);
        }
        return switch (FilenameUtils.getExtension(updates.toString()).toLowerCase(Locale.ROOT)) {
            case "csv" -> UpdateFormat.CSV;
            case "ndjson", "jsonl" -> UpdateFormat.NDJSON;
            case "json" -> UpdateFormat.JSON;
            case "mcap" -> UpdateFormat.MCAP;
            default ->
                throw new ParameterException(
                        command, "The output must end in .csv, .ndjson, .json or .mcap, unless --format is given.");
        };
    }

    /** Whether the updates go to standard output. {@code isFree} says that neither a person nor other results wait there. */
    boolean arePiped(boolean isFree) {
        return updates == null && (format != null || (trajectories == null && isFree));
    }
}

package dev.ambit.cli;

import dev.ambit.evaluation.scene.Scorer;
import dev.ambit.evaluation.scene.Scoring;
import dev.ambit.formats.table.TableOptions;
import dev.ambit.formats.table.TruthReader;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.model.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The truth that a run is scored against, and the choices of {@code /scores}. */
final class TruthOptions {
    @Option(names = "--truth", paramLabel = "CSV", description = "Prints scores against these true objects.")
    @Nullable
    Path file;

    @Option(
            names = "--classes",
            paramLabel = "CLASS",
            split = ",",
            description = "Scores only these classes of the truth.")
    Set<String> classes = new HashSet<>();

    @Option(names = "--moving", description = "Scores an object only from when it moves.")
    boolean moving;

    @Option(names = "--match-distance", paramLabel = "METRES", description = "How near a track must be to match.")
    @Nullable
    Double matchDistance;

    /** Null if no truth was given. */
    @Nullable
    Scorer scorer() throws IOException {
        if (file == null) {
            return null;
        }
        try (UploadedText text = UploadedText.open(file, null)) {
            return new Scorer(
                    TruthReader.read(text, TableOptions.NONE), new Scoring(matchDistance, null, classes, moving, 0));
        } catch (Refusal refusal) {
            throw new Refusal(refusal.reason(), file + ": " + refusal.detail());
        }
    }
}

package dev.ambit.tracking.cases;

import dev.ambit.evaluation.scene.Scores;
import dev.ambit.formats.json.UpdateWriter;
import dev.ambit.model.Refusal;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prints how many draws of each {@link TroubleCase} come out right, and what is wrong with the others.
 *
 * <p>The arguments are optional: a pattern for the cases' names, such as {@code all} or {@code room.*}; the seeds, such
 * as {@code 3} or {@code 1-10}; and a folder. Each draw's files and updates are written to CASE-SEED in that folder.
 */
public final class CasesReport {
    private CasesReport() {}

    public static void main(String[] args) throws IOException {
        String pattern = args.length > 0 && !args[0].equals("all") ? args[0] : ".*";
        long[] seeds = Seeds.parse(args.length > 1 ? args[1] : "1-10");
        List<TroubleCase> cases = Stream.of(TroubleCase.values())
                .filter(kind -> kind.label().matches(pattern))
                .toList();
        if (cases.isEmpty()) {
            throw new IllegalArgumentException("No case matches. There are "
                    + Stream.of(TroubleCase.values()).map(TroubleCase::label).toList());
        }
        for (TroubleCase kind : cases) {
            report(kind, seeds, args.length > 2 ? Path.of(args[2]) : null);
        }
    }

    private static void report(TroubleCase kind, long[] seeds, @Nullable Path folder) throws IOException {
        List<String> wrong = new ArrayList<>();
        List<Scores> scores = new ArrayList<>();
        for (long seed : seeds) {
            CaseDraw draw = kind.draw(seed);
            Path files = folder == null ? null : folder.resolve(kind.label() + "-" + seed);
            if (files != null) {
                draw.write(files);
            }
            try {
                CaseOutcome outcome = CaseOutcome.of(draw);
                scores.add(outcome.scores());
                List<String> faults = kind.faults(outcome);
                if (!faults.isEmpty()) {
                    wrong.add(seed + ": " + String.join(", ", faults));
                }
                if (files != null) {
                    Files.write(files.resolve("updates.ndjson"), lines(kind, outcome));
                }
            } catch (Refusal refusal) {
                wrong.add(seed + ": refused. " + refusal.getMessage());
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%-24s %2d of %d right   IDF1 %.2f   coverage %.2f   false a scan %.2f   error %.2f m%n",
                kind.label(),
                seeds.length - wrong.size(),
                seeds.length,
                mean(scores, Scores::idf1),
                mean(scores, Scores::coverage),
                mean(scores, Scores::falseTracksPerScan),
                mean(scores, Scores::gwd));
        wrong.forEach(line -> System.out.println("    seed " + line));
    }

    private static List<String> lines(TroubleCase kind, CaseOutcome outcome) {
        return outcome.updates().stream()
                .map(update -> new String(UpdateWriter.PLAIN.bytes(kind.label(), update), StandardCharsets.UTF_8))
                .toList();
    }

    private static double mean(List<Scores> scores, Function<Scores, Double> measure) {
        return scores.stream()
                .map(measure)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(Double.NaN);
    }
}

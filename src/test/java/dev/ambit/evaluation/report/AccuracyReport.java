package dev.ambit.evaluation.report;

import dev.ambit.evaluation.Bench;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the studies behind docs/accuracy.md, and writes its tables, verdicts and plots. */
public final class AccuracyReport {
    private static final Path PAGE = Path.of("docs", "accuracy.md");
    private static final Path PLOTS = Path.of("docs", "accuracy");

    private AccuracyReport() {}

    public static void main(String[] args) throws IOException {
        System.setProperty("java.awt.headless", "true");
        String page = Files.readString(PAGE);
        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService pool = Executors.newFixedThreadPool(cores);
        try {
            var measurements = new Measurements(new Bench(pool, 2 * cores, () -> 0, () -> {}));
            Files.createDirectories(PLOTS);
            for (Map.Entry<String, Supplier<Sheet>> sheet :
                    sheets(new Plots(measurements)).entrySet()) {
                Path file = PLOTS.resolve(sheet.getKey() + ".svg");
                Files.writeString(file, sheet.getValue().get().svg());
                System.out.println("Wrote " + file);
            }
            Files.writeString(PAGE, Markdown.fill(page, blocks(measurements)));
            System.out.println("Wrote " + PAGE);
        } finally {
            pool.shutdownNow();
        }
    }

    /** Timing comes last, when the JIT has long since compiled the filters. */
    private static Map<String, Supplier<Sheet>> sheets(Plots plots) {
        Map<String, Supplier<Sheet>> sheets = new LinkedHashMap<>();
        sheets.put("error-by-scan", plots::errorByScan);
        sheets.put("error-by-rounds", plots::errorByRounds);
        sheets.put("acee-by-scan", plots::aceeByScan);
        sheets.put("acee-by-rounds", plots::aceeByRounds);
        sheets.put("convergence", plots::convergence);
        sheets.put("nees", plots::nees);
        sheets.put("link-loss", plots::linkLoss);
        sheets.put("trade-off", plots::tradeOff);
        sheets.put("long-run", plots::longRun);
        sheets.put("scenarios", ScenarioDrawings::sheet);
        sheets.put("time-by-rounds", plots::timeByRounds);
        return sheets;
    }

    private static Map<String, String> blocks(Measurements measurements) {
        var tables = new Tables(measurements);
        var claims = new PaperClaims(measurements);
        Map<String, Verdicts> verdicts = new LinkedHashMap<>();
        verdicts.put("convergence-claims", claims.convergence());
        verdicts.put("accuracy-claims", claims.accuracy());
        verdicts.put("agreement-claims", claims.agreement());
        verdicts.put("consistency-claims", new ConsistencyClaims(measurements).verdicts());
        verdicts.put("time-claims", claims.time());
        verdicts.put("stability-claims", claims.stability());

        Map<String, String> blocks = new HashMap<>();
        verdicts.forEach((name, table) -> blocks.put(name, table.table()));
        blocks.put("summary", summary(List.copyOf(verdicts.values())));
        blocks.put("misreading", claims.misreading().table());
        blocks.put("errors", tables.errors());
        blocks.put("independent", tables.independent());
        blocks.put("agreement", tables.agreement());
        blocks.put("consistency", tables.consistency());
        blocks.put("traffic", tables.traffic());
        blocks.put("time", tables.time() + "\n" + machine());
        blocks.put("ratios", tables.ratios() + "\n" + tables.relayGrowth());
        return blocks;
    }

    private static String summary(List<Verdicts> tables) {
        int all = tables.stream().mapToInt(Verdicts::size).sum();
        List<String> failed =
                tables.stream().flatMap(table -> table.failed().stream()).toList();
        return "Of the " + all + " claims tested below, " + (all - failed.size()) + " hold. These do not:\n\n"
                + failed.stream().map(claim -> "- " + claim + ".\n").collect(Collectors.joining());
    }

    private static String machine() {
        return String.format(
                Locale.ROOT,
                "Measured on %s, %s %s, Java %d.\n",
                processor(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version().feature());
    }

    private static String processor() {
        String cores = Runtime.getRuntime().availableProcessors() + " cores";
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith("model name"))
                    .findFirst()
                    .map(line -> cores + " of "
                            + line.substring(line.indexOf(':') + 1).strip())
                    .orElse(cores);
        } catch (IOException notLinux) {
            return cores;
        }
    }
}

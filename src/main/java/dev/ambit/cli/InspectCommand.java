package dev.ambit.cli;

import dev.ambit.formats.inspection.Inspection;
import dev.ambit.formats.inspection.SourceSummary;
import dev.ambit.formats.json.Json;
import java.io.IOException;
import java.io.PrintStream;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Says what a recording holds. */
@Command(
        name = "inspect",
        description = "Says what a recording holds, and suggests a configuration.",
        sortOptions = false,
        abbreviateSynopsis = true,
        modelTransformer = FileOptions.ColumnOptions.class)
final class InspectCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--json", description = "Prints {sources, others, warnings, config} for a program to read.")
    boolean json;

    @Mixin
    FileOptions input = new FileOptions();

    @Spec
    CommandSpec command = CommandSpec.create();

    InspectCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        terminal.progress(() -> "Reading...");
        Inspection inspection = Inspection.of(input.open(command));
        if (json) {
            terminal.out().writeBytes(inspection.json());
            terminal.out().println();
        } else {
            print(inspection, terminal.out());
            inspection.warnings().forEach(terminal::warn);
        }
        return 0;
    }

    private static void print(Inspection inspection, PrintStream out) {
        var sources = new TextTable("<Source", "<Node", "Scans", "Points", "Seconds", "<Fields", "<Poses");
        for (SourceSummary source : inspection.sources()) {
            sources.add(
                    source.name(),
                    source.node(),
                    source.scans(),
                    source.points(),
                    source.duration(),
                    source.fields().stream().map(Json::name).collect(Collectors.joining(" ")),
                    source.isPosed() ? "yes" : "no");
        }
        sources.print(out);
        var others = new TextTable("<Not read", "<Type", "Messages");
        inspection.others().forEach(other -> others.add(other.name(), other.type(), other.messages()));
        others.print(out);
        if (inspection.suggestion() != null) {
            out.println("A configuration to start from:");
            out.writeBytes(inspection.suggestion().json());
            out.println();
        }
    }
}

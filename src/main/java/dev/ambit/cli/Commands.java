package dev.ambit.cli;

import dev.ambit.model.Refusal;
import dev.ambit.storage.StorageException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command line. */
@Command(
        name = "ambit",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Commands.Version.class,
        usageHelpWidth = 110,
        description = "Tracks objects and their extents in the points of lidars, lasers and radars.%n"
                + "With no command, this starts the service, whose settings are given as --server.port=8081.",
        subcommands = {InspectCommand.class, TrackCommand.class, BackupCommand.class, RestoreCommand.class},
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {"0:Done.", "1:A file cannot be read or written, or is refused.", "2:The command line is wrong."
        })
public final class Commands {
    private static final Set<String> OWN_FLAGS = Set.of("-h", "--help", "-V", "--version");

    private Commands() {}

    /** Whether these arguments are a command, and not the service's settings. */
    public static boolean areFor(String... args) {
        return args.length > 0 && (!args[0].startsWith("-") || OWN_FLAGS.contains(args[0]));
    }

    /** Gives the exit code. */
    public static int run(PrintStream out, PrintStream err, String... args) {
        var console = new Terminal(out, err);
        return new CommandLine(new Commands(), new Factory(console))
                .setOut(new PrintWriter(out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(err, true, StandardCharsets.UTF_8))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    console.fail(explained(failure));
                    return CommandLine.ExitCode.SOFTWARE;
                })
                .execute(args);
    }

    /** Anything else is a fault of the program, and keeps its stack trace. */
    private static String explained(Exception failure) throws Exception {
        if (failure instanceof Refusal refusal) {
            return refusal.detail();
        }
        if (failure instanceof StorageException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof NoSuchFileException missing) {
            return "There is no file or folder " + missing.getFile() + ".";
        }
        if (failure instanceof AccessDeniedException denied) {
            return "There is no permission to use " + denied.getFile() + ".";
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            return "A file could not be read or written: " + failure.getMessage() + ".";
        }
        throw failure;
    }

    /** Gives the terminal to each command that has a constructor for it. */
    private record Factory(Terminal console) implements CommandLine.IFactory {
        @Override
        public <K> K create(Class<K> type) throws Exception {
            try {
                return type.getDeclaredConstructor(Terminal.class).newInstance(console);
            } catch (NoSuchMethodException e) {
                return CommandLine.defaultFactory().create(type);
            }
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Commands.class.getPackage().getImplementationVersion();
            return new String[] {"Ambit " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}

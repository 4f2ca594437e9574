package dev.ambit.cli;

import dev.ambit.storage.jdbc.SqliteBackup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Puts a backup in the place of the SQLite database. */
@Command(
        name = "restore",
        description = "Puts a backup in the place of the service's SQLite database. Stop the service first.")
final class RestoreCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "The backup to restore.")
    Path file = Path.of("");

    @Mixin
    DataFolder data = new DataFolder();

    RestoreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Path folder = data.path();
        SqliteBackup.Restored restored = SqliteBackup.restore(file, folder);
        terminal.out()
                .println("Restored " + file + " to " + folder.toAbsolutePath() + ". Trackers in it: "
                        + restored.trackers() + ".");
        if (restored.replaced() != null) {
            terminal.out()
                    .println("The database that it replaced is in " + restored.replaced()
                            + ". Delete that once all is well.");
        }
        return ExitCode.OK;
    }
}

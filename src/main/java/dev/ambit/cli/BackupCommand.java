package dev.ambit.cli;

import dev.ambit.storage.jdbc.SqliteBackup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Copies the SQLite database to one file. */
@Command(
        name = "backup",
        description = "Copies the service's SQLite database to a new file. The service may be running.")
final class BackupCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "The backup to make.")
    Path file = Path.of("");

    @Mixin
    DataFolder data = new DataFolder();

    BackupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Path folder = data.path();
        long trackers = SqliteBackup.backUp(folder, file);
        terminal.out()
                .println(
                        "Backed up " + folder.toAbsolutePath() + " to " + file + ". Trackers in it: " + trackers + ".");
        return ExitCode.OK;
    }
}

package dev.ambit.cli;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** A file that takes the place of an older one only once it is whole. */
final class OutputFile implements Closeable {
    private final Path target;
    private final Path partial;
    private final OutputStream out;

    OutputFile(Path target) throws IOException {
        this.target = target;
        Path folder = Objects.requireNonNullElse(target.toAbsolutePath().getParent(), target);
        if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(folder.toString());
        }
        // A device or a pipe is written to as it is.
        boolean special = Files.exists(target) && !Files.isRegularFile(target);
        partial = special
                ? target
                : folder.resolve(
                        target.getFileName() + "." + ProcessHandle.current().pid() + ".partial");
        out = new BufferedOutputStream(Files.newOutputStream(partial));
        if (!special) {
            partial.toFile().deleteOnExit();
        }
    }

    OutputStream out() {
        return out;
    }

    void finish() throws IOException {
        out.close();
        Files.move(partial, target, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() throws IOException {
        out.close();
        if (!partial.equals(target)) {
            Files.deleteIfExists(partial);
        }
    }
}

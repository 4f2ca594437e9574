package dev.ambit.api.recordings;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.formats.recording.RecordingOptions;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An uploaded file that outlives its request, so that a client that leaves cannot take it from under its reader. */
final class Upload implements Closeable {
    private final Path path;
    private final RecordingFile file;

    /** Takes the spooled file over. */
    Upload(Path spooled, @Nullable Charset declared, RecordingOptions options, ReadLimits limits) throws IOException {
        // With no digits in its name, which would pass for a frame's time.
        path = Files.move(spooled, Files.createTempDirectory("ambit-upload-").resolve("upload"), REPLACE_EXISTING);
        file = new RecordingFile(path, declared, options, limits);
    }

    RecordingFile file() {
        return file;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(path);
        Files.deleteIfExists(Objects.requireNonNull(path.getParent()));
    }
}

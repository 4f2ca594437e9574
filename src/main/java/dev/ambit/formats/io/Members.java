package dev.ambit.formats.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the files of a folder or a zip, or through one file by itself. A zip is read as a stream, so one that
 * was cut short gives its whole members, and a member's name never reaches the file system.
 */
public final class Members {
    private static final int BUFFER = 1 << 16;
    private static final int LONGEST_END = 22 + 0xFFFF;

    /** What operating systems leave in folders. */
    private static final Pattern HIDDEN = Pattern.compile("(^|/)(__MACOSX/|\\.[^./])");

    private final Unpacker unpacker;
    private final Consumer<String> warnings;
    private final Visitor visitor;

    /**
     * One file, unpacked if it is gzip or Zstandard.
     *
     * @param name its path within the folder or zip, with forward slashes
     * @param onDisk where that content lies as a file of its own, if it does
     * @param unpacker for its own compressed parts, which count against the same budget
     */
    public record Member(
            String name,
            FileType type,
            InputStream content,
            @Nullable Path onDisk,
            Unpacker unpacker) {}

    /** Need not read a member to its end. An {@link EOFException} says that it is cut short. */
    public interface Visitor {
        void visit(Member member) throws IOException;
    }

    private Members(Unpacker unpacker, Consumer<String> warnings, Visitor visitor) {
        this.unpacker = unpacker;
        this.warnings = warnings;
        this.visitor = visitor;
    }

    public static void each(Path path, Unpacker unpacker, Consumer<String> warnings, Visitor visitor)
            throws IOException {
        var members = new Members(unpacker, warnings, visitor);
        if (Files.isDirectory(path)) {
            members.folder(path);
        } else if (FileType.of(path) == FileType.ZIP) {
            members.zip(path);
        } else {
            members.file(String.valueOf(path.getFileName()), path);
        }
    }

    private void folder(Path folder) throws IOException {
        Path root = folder.toRealPath();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                String name = root.relativize(file).toString().replace('\\', '/');
                if (!HIDDEN.matcher(name).find()) {
                    file(name, file);
                }
            }
        }
    }

    private void file(String name, Path file) throws IOException {
        try (var in = new BufferedInputStream(Files.newInputStream(file), BUFFER)) {
            visit(name, in, file);
        } catch (EOFException e) {
            cutShort();
        }
    }

    private void zip(Path file) throws IOException {
        boolean whole = hasDirectory(file);
        try (var bytes = new BufferedInputStream(Files.newInputStream(file), BUFFER);
                var zip = new ZipArchiveInputStream(bytes, UTF_8.name(), true, false)) {
            InputStream content = new ProxyInputStream(zip) {
                @Override
                protected void handleIOException(IOException failure) throws IOException {
                    throw whole ? failure : new EOFException();
                }
            };
            for (ZipArchiveEntry entry = next(zip, whole); entry != null; entry = next(zip, whole)) {
                entry(zip, entry, content);
            }
        } catch (EOFException e) {
            cutShort();
        }
        if (!whole) {
            cutShort();
        }
    }

    private static @Nullable ZipArchiveEntry next(ZipArchiveInputStream zip, boolean whole) throws IOException {
        try {
            return Unpacker.attempt(zip::getNextEntry);
        } catch (Refusal damage) {
            if (whole) {
                throw damage;
            }
            return null;
        }
    }

    /** A zip ends with the record of its directory, and then at most a comment. */
    private static boolean hasDirectory(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(Math.max(0, Files.size(file) - LONGEST_END));
            return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).contains("PK\u0005\u0006");
        }
    }

    private void entry(ZipArchiveInputStream zip, ZipArchiveEntry entry, InputStream bytes) throws IOException {
        String name = entry.getName().replace('\\', '/');
        if (!zip.canReadEntryData(entry)) {
            throw new Refusal(
                    Reason.MALFORMED,
                    Ids.quoted(name) + " is encrypted, or packed in an unusual way. Make the zip again with"
                            + " deflate and no password.");
        }
        var checked = new CheckedInputStream(bytes, new CRC32());
        BufferedInputStream content = unpacker.counted(checked);
        if (!entry.isDirectory() && !HIDDEN.matcher(name).find()) {
            // A visitor may close what it is given.
            visit(name, new BufferedInputStream(CloseShieldInputStream.wrap(content), BUFFER), null);
        }
        if (entry.getSize() < 0) {
            // Its end is found only by unpacking it, which must count against the budget.
            IOUtils.consume(content);
        } else if (zip.getUncompressedCount() == entry.getSize()
                && checked.getChecksum().getValue() != entry.getCrc()) {
            throw Unpacker.damaged(Ids.quoted(name) + " does not match its checksum");
        }
    }

    private void visit(String name, BufferedInputStream in, @Nullable Path onDisk) throws IOException {
        FileType type = FileType.of(in);
        if (type != FileType.GZIP && type != FileType.ZSTD) {
            visitor.visit(new Member(name, type, in, onDisk, unpacker));
            return;
        }
        String compression = type == FileType.GZIP ? "gzip" : "zstd";
        try (BufferedInputStream unpacked = unpacker.open(compression, CloseShieldInputStream.wrap(in))) {
            visitor.visit(new Member(
                    name.replaceFirst("\\.(gz|zstd?)$", ""), FileType.of(unpacked), unpacked, null, unpacker));
        }
    }

    private void cutShort() {
        warnings.accept("The file is cut short, as after a power loss or a broken copy. All that is whole was read.");
    }
}

package dev.ambit.formats.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import java.io.ByteArrayInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A file's text, decoded as its own first bytes say, with its beginning at hand for a first look. */
public final class UploadedText extends FilterReader {
    private static final int HEAD_BYTES = 1 << 17;
    private static final Charset LEGACY = Charset.forName("windows-1252");

    /** UTF-32 comes first, because its little-endian mark begins with that of UTF-16. */
    private static final List<Charset> UNICODE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE, UTF_8);

    private static final Map<String, String> NOT_TEXT = Map.of(
            "PK\u0003\u0004", "a ZIP archive or an Excel workbook",
            "\u00d0\u00cf\u0011\u00e0", "an Excel workbook",
            "PAR1\u0015", "a Parquet file",
            "(\u00b5/\u00fd", "packed with Zstandard",
            "LASF\u0000", "a LAS point cloud",
            "\u00fd7zXZ", "packed with xz",
            "BZh9", "packed with bzip2");

    private final String head;

    private UploadedText(Reader text, String head) {
        super(text);
        this.head = head;
    }

    /** {@code declared} is the sender's word on the encoding, which counts for a file that is not Unicode. */
    public static UploadedText open(Path file, @Nullable Charset declared) throws IOException {
        InputStream bytes = Files.newInputStream(file);
        try {
            return open(bytes, declared);
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /** Closing the text closes the stream. */
    public static UploadedText open(InputStream bytes, @Nullable Charset declared) throws IOException {
        byte[] first = bytes.readNBytes(HEAD_BYTES);
        Charset charset = charsetOf(first, declared);
        String decoded = new String(first, charset);
        checkIsText(new String(first, ISO_8859_1), decoded);
        // Java's decoders drop the byte-order mark for UTF-32 alone.
        int mark = decoded.startsWith("\uFEFF") ? 1 : 0;
        int lastBreak = Math.max(decoded.lastIndexOf('\n'), decoded.lastIndexOf('\r'));
        int end = first.length < HEAD_BYTES || lastBreak < 0 ? decoded.length() : lastBreak + 1;
        var text = new InputStreamReader(new SequenceInputStream(new ByteArrayInputStream(first), bytes), charset);
        text.skip(mark);
        return new UploadedText(text, decoded.substring(mark, end));
    }

    /** The first whole lines. Looking at them does not move the reader. */
    public String head() {
        return head;
    }

    /**
     * Numbers and node ids are ASCII, on which the legacy code pages agree. So one can stand for them all: the wrong one
     * garbles only text that is not read.
     */
    private static Charset charsetOf(byte[] first, @Nullable Charset declared) {
        String start = new String(first, 0, Math.min(4, first.length), ISO_8859_1);
        for (Charset charset : UNICODE) {
            if (start.startsWith(new String("\uFEFF".getBytes(charset), ISO_8859_1))) {
                return charset;
            }
        }
        if (start.matches("([^\0]\0){2}|(\0[^\0]){2}")) {
            return first[0] == 0 ? UTF_16BE : UTF_16LE;
        }
        boolean isUtf8 = !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(first), CharBuffer.allocate(first.length), false)
                .isError();
        return isUtf8 ? UTF_8 : declared != null ? declared : LEGACY;
    }

    private static void checkIsText(String bytes, String decoded) {
        NOT_TEXT.forEach((signature, kind) -> {
            if (bytes.startsWith(signature)) {
                throw notText(kind);
            }
        });
        long controls = decoded.chars().filter(c -> c > 0 && c < '\t').count();
        if (controls > 2 + decoded.length() / 100) {
            throw notText("binary, in no format that Ambit knows");
        }
    }

    private static Refusal notText(String kind) {
        return new Refusal(
                Reason.MALFORMED,
                "The file is " + kind
                        + ". Save it as CSV or, if it holds a sensor's frames, as MCAP, a ROS bag, PCD or PLY.");
    }
}

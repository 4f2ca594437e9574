package dev.ambit.formats.recording;

import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.io.FileType;
import dev.ambit.formats.io.Members;
import dev.ambit.formats.io.ReadLimits;
import dev.ambit.formats.io.Unpacker;
import dev.ambit.formats.ros.RosLog;
import dev.ambit.formats.table.UploadedText;
import dev.ambit.model.Ids;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.exc.JacksonIOException;

/**
 * A file or a folder as the user has it. The content decides the format, since clients often send a generic media type
 * or a wrong one.
 */
public final class RecordingFile {
    private static final int MOST_WARNINGS = 12;
    private static final Set<String> FOR_ROS = Set.of("node", "topic", "worldFrame", "sensorFrame");
    private static final Set<String> FOR_FRAMES = Set.of("node", "topic", "time", "rate");

    private final Path path;
    private final @Nullable Charset declared;
    private final RecordingOptions options;
    private final ReadLimits limits;
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Reads text to its end, or refuses it. */
    public interface TextReader {
        void read(UploadedText text) throws IOException;
    }

    /** {@code declared} is the sender's word on the encoding of text. */
    public RecordingFile(Path path, @Nullable Charset declared, RecordingOptions options, ReadLimits limits) {
        this.path = path;
        this.declared = declared;
        this.options = options;
        this.limits = limits;
    }

    public RecordingOptions options() {
        return options;
    }

    public ReadLimits limits() {
        return limits;
    }

    /** What the user should know of the reading so far, in whole sentences. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public void warn(String warning) {
        if (warnings.size() < MOST_WARNINGS) {
            warnings.add(warning);
        }
    }

    /** Whether it is a table or JSON, and not frames of points. */
    public boolean isText() throws IOException {
        if (!isSingle()) {
            return false;
        }
        List<FileType> types = new ArrayList<>();
        eachMember(member -> types.add(member.type()));
        return types.contains(FileType.OTHER);
    }

    public void readText(TextReader reader) throws IOException {
        eachMember(member -> {
            try {
                reader.read(UploadedText.open(member.content(), declared));
            } catch (UncheckedIOException e) {
                throw Objects.requireNonNull(e.getCause());
            } catch (JacksonIOException e) {
                throw e.getCause();
            }
        });
    }

    /** Looks through what is not text, for its sources and poses. */
    public SensorLog openLog() throws IOException {
        var frames = new FrameFolders(this, isSingle());
        var topics = new RosLog(
                this::eachMember, limits, new RosLog.Frames(options.worldFrame(), options.sensorFrame()), this::warn);
        Set<FileType> types = EnumSet.noneOf(FileType.class);
        try {
            eachMember(member -> {
                types.add(member.type());
                if (member.name().endsWith(".db3-wal") && member.content().read() >= 0) {
                    warn("The bag was not closed, and its last messages, in " + Ids.quoted(member.name())
                            + ", were left out. To add them, open the .db3 once with sqlite3.");
                } else if (member.type().holdsMessages()) {
                    topics.survey(member);
                } else {
                    frames.survey(member);
                }
            });
            if (types.stream().anyMatch(FileType::holdsMessages)) {
                options.allowOnly(FOR_ROS::contains, "a ROS recording");
                frames.close();
                return topics;
            }
            options.allowOnly(
                    name -> FOR_FRAMES.contains(name) || (RecordingOptions.isForTables(name) && frames.takes(name)),
                    "point clouds");
            topics.close();
            return frames;
        } catch (IOException | RuntimeException e) {
            IOUtils.closeQuietly(frames, topics);
            throw e;
        }
    }

    void eachMember(Members.Visitor visitor) throws IOException {
        Members.each(path, new Unpacker(limits), this::warn, visitor);
    }

    private boolean isSingle() throws IOException {
        return !Files.isDirectory(path) && FileType.of(path) != FileType.ZIP;
    }
}

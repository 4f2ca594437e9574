package dev.ambit.formats.recording;

import dev.ambit.formats.cloud.HeaderlessCloud;
import dev.ambit.formats.cloud.PcdFile;
import dev.ambit.formats.cloud.PlyFile;
import dev.ambit.formats.cloud.PointCloud;
import dev.ambit.formats.cloud.PoseHistory;
import dev.ambit.formats.cloud.RigidTransform;
import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.cloud.TableCloud;
import dev.ambit.formats.io.FileType;
import dev.ambit.formats.io.FrameBuffer;
import dev.ambit.formats.io.Members.Member;
import dev.ambit.formats.io.ReadLimits;
import dev.ambit.model.Ids;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.Refusal.Reason;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.SensorType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Frames that are files: {@code NODE/TIME.pcd} and the like beside {@code NODE/poses.txt}, or one by itself. */
final class FrameFolders implements SensorLog {
    private static final Set<String> CLOUDS = Set.of("pcd", "ply", "bin");
    private static final Set<String> TABLES = Set.of("csv", "txt", "xyz");
    private static final Set<String> FOR_POSES = Set.of("timeUnit", "timeZone", "decimal");
    private static final String NO_FOLDER = "lidar";
    private static final int MOST_FOLDERS = 1000;
    private static final int MOST_SHOWN = 8;

    /** Names and poses may be rounded differently. */
    private static final double ROUNDING = 2e-3;

    /** Poses are interpolated, but not across a gap that shows that one is missing. */
    private static final double MISSING_POSE = 1.5;

    private static final double HARMLESS_GAP = 0.1;

    private final RecordingFile file;
    private final RecordingOptions options;
    private final boolean single;
    private final Map<String, Folder> folders = new TreeMap<>();
    private final List<String> others = new ArrayList<>();
    private final PoseHistory poses = new PoseHistory();

    private static final class Folder {
        final int index;
        String type = "";
        long frames;
        boolean hasPoses;
        boolean hasClouds;
        boolean namesAreTimes;
        boolean hasUnnumbered;

        Folder(int index) {
            this.index = index;
        }
    }

    /** {@code single} says that the file is no collection, so that its name need not be a frame's. */
    FrameFolders(RecordingFile file, boolean single) throws IOException {
        this.file = file;
        this.single = single;
        options = file.options();
    }

    /** Takes note of a member, before any is read. */
    void survey(Member member) throws IOException {
        if (fileName(member).matches("(?i)poses\\.(txt|csv)")) {
            Folder folder = folder(member);
            named(member, () -> PoseFile.read(member.content(), options.table(), poses, folder.index));
            folder.hasPoses = true;
        } else if (isFrame(member)) {
            Folder folder = folder(member);
            FrameName name = frameName(member);
            folder.frames++;
            folder.type = format(member);
            folder.hasClouds |= CLOUDS.contains(folder.type);
            folder.namesAreTimes |= name != null && name.isTime();
            folder.hasUnnumbered |= name == null;
        } else if (others.size() < MOST_SHOWN) {
            others.add(Ids.quoted(member.name()));
        }
    }

    /** Whether a parameter for tables applies to all the frames, or to their poses. */
    boolean takes(String parameter) {
        return folders.values().stream().allMatch(folder -> !folder.hasClouds)
                || (FOR_POSES.contains(parameter) && folders.values().stream().anyMatch(folder -> folder.hasPoses));
    }

    @Override
    public List<Source> sources() {
        List<Source> sources = new ArrayList<>();
        folders.forEach((name, folder) -> {
            if (folder.frames > 0) {
                String node = Source.nodeFor(name.substring(name.lastIndexOf('/') + 1));
                sources.add(new Source(name, node, folder.type, folder.frames, SensorType.LIDAR));
            }
        });
        return sources;
    }

    @Override
    public String lack() {
        if (others.stream().anyMatch(name -> name.contains("[Content_Types]") || name.startsWith("'xl/"))) {
            return "The file is an Excel workbook. Save it as CSV, and send it plain or gzipped.";
        }
        return "The file holds no frames" + (others.isEmpty() ? "" : ", but " + String.join(", ", others))
                + ". Frames are named NODE/TIME.pcd, or .ply, .bin, .csv or .txt. Send a table of many scans by"
                + " itself, plain or gzipped.";
    }

    @Override
    public void checkTimes(String source) {
        Folder folder = Objects.requireNonNull(folders.get(source));
        if (folder.frames == 1 && (options.time() != null || folder.namesAreTimes)) {
            return;
        }
        if (folder.frames == 1 && (folder.hasUnnumbered || options.rate() == null)) {
            throw new Refusal(Reason.INVALID, "The file is one frame, with no time. Give it one with time=SECONDS.");
        }
        if (folder.hasUnnumbered) {
            throw new Refusal(
                    Reason.INVALID,
                    "Some frames in " + Ids.quoted(source) + " have no number in their names. Name each by its time,"
                            + " as in 12.300.pcd.");
        }
        if (!folder.namesAreTimes && options.rate() == null) {
            throw new Refusal(
                    Reason.INVALID,
                    "The names of the frames in " + Ids.quoted(source) + " only count them. Give the frames in a"
                            + " second with rate=HZ, or name each by its time, as in 12.300.pcd.");
        }
    }

    @Override
    public void read(Map<String, Node> nodes, Sink sink) throws IOException {
        var buffer = new FrameBuffer(file.limits());
        folders.forEach((name, folder) -> {
            if (folder.hasPoses && folder.frames == 0) {
                throw new Refusal(
                        Reason.INVALID,
                        "The poses in " + Ids.quoted(name) + " have no frames beside them. Put poses.txt in the folder"
                                + " of its sensor's frames.");
            }
        });
        file.eachMember(member -> {
            String source = source(member);
            Node node = nodes.get(source);
            if (node != null && isFrame(member)) {
                Folder folder = Objects.requireNonNull(folders.get(source));
                double time = time(frameName(member), folder);
                named(member, () -> {
                    PointCloud cloud = cloud(member, buffer.readAll(member.content()), node, time);
                    sink.accept(new Capture(source, time, cloud, pose(folder, time)));
                });
            }
        });
    }

    @Override
    public void close() throws IOException {
        poses.close();
    }

    private PointCloud cloud(Member member, ByteBuffer bytes, Node node, double time) throws IOException {
        List<PointField> fields = node.sensor().fields();
        ReadLimits limits = file.limits();
        return switch (format(member)) {
            case "pcd" -> PcdFile.read(bytes, time, limits);
            case "ply" -> PlyFile.read(bytes, time, limits);
            case "bin" -> HeaderlessCloud.floats(bytes, fields, time, limits);
            default -> TableCloud.read(bytes, fields, options.table(), limits);
        };
    }

    private double time(@Nullable FrameName name, Folder folder) {
        Double given = options.time();
        if (given != null && folder.frames == 1) {
            return given;
        }
        if (name != null && folder.namesAreTimes) {
            return name.number().doubleValue();
        }
        return name == null || options.rate() == null
                ? Double.NaN
                : options.timeOfFrame(name.number().doubleValue());
    }

    private @Nullable RigidTransform pose(Folder folder, double time) throws IOException {
        if (!folder.hasPoses || Double.isNaN(time)) {
            return null;
        }
        PoseHistory.Series series = poses.series(folder.index);
        RigidTransform pose = series.at(time, Math.max(HARMLESS_GAP, MISSING_POSE * series.spacing()), ROUNDING);
        if (pose == null) {
            throw new Refusal(
                    Reason.INVALID,
                    "poses.txt has no pose at or around the frame's time, " + SortedScans.plain(time)
                            + ". Add one, or remove the frame.");
        }
        return pose;
    }

    private Folder folder(Member member) {
        if (folders.size() == MOST_FOLDERS) {
            throw new Refusal(Reason.TOO_LARGE, "Frames may lie in " + MOST_FOLDERS + " folders: one for each sensor.");
        }
        return folders.computeIfAbsent(source(member), name -> new Folder(folders.size()));
    }

    /** Notes and labels lie among frames, and differ from tables of points by having no number in their names. */
    private boolean isFrame(Member member) {
        return single
                || member.type() == FileType.PCD
                || member.type() == FileType.PLY
                || ((CLOUDS.contains(format(member)) || TABLES.contains(format(member))) && frameName(member) != null);
    }

    private String format(Member member) {
        return switch (member.type()) {
            case PCD -> "pcd";
            case PLY -> "ply";
            default ->
                single ? "bin" : fileName(member).replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT);
        };
    }

    private static @Nullable FrameName frameName(Member member) {
        return FrameName.of(fileName(member).replaceFirst("(\\.[A-Za-z]+)+$", ""));
    }

    private static String fileName(Member member) {
        return member.name().substring(member.name().lastIndexOf('/') + 1);
    }

    private static String source(Member member) {
        int slash = member.name().lastIndexOf('/');
        return slash <= 0 ? NO_FOLDER : member.name().substring(0, slash);
    }

    private interface Step {
        void run() throws IOException;
    }

    /** Says in a refusal which member it is about. */
    private void named(Member member, Step step) throws IOException {
        try {
            step.run();
        } catch (Refusal refusal) {
            throw single ? refusal : new Refusal(refusal.reason(), Ids.quoted(member.name()) + ": " + refusal.detail());
        }
    }
}

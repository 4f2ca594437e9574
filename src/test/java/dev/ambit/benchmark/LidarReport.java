package dev.ambit.benchmark;

import dev.ambit.evaluation.street.BeamPattern;
import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.LidarModel;
import dev.ambit.evaluation.street.SimulatedLidar;
import dev.ambit.testing.AmbitProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.springframework.util.FileSystemUtils;

/**
 * Posts raw lidar frames to the packaged service on loopback, with SQLite and a 1 GB heap, and prints what they cost.
 *
 * <p>The arguments name the parts to run, of {@code pcl}, {@code stored}, {@code growth} and {@code realtime}; with none,
 * all run. Others are settings, whose defaults are {@code frames=100} for each pass, {@code passes=3} after as many to
 * warm up, and {@code seconds=600} in real time with {@code masts=4}.
 * {@code recording=FILE} adds a lidar's recording to {@code pcl}.
 * The junction's first {@code cycle=50} seconds, which take 3 GB of disk, are played over and over, and its traffic jumps
 * at the cut. {@code footage=FOLDER} keeps the simulated frames for the next run.
 */
public final class LidarReport {
    private static final List<String> PARTS = List.of("pcl", "stored", "growth", "realtime");

    /** Some rays go to the sky, so these give about 120,000 points. */
    private static final int BEAMS = 64;

    private static final int COLUMNS = 2260;
    private static final int ROAD_USERS = 60;

    private static final int STORED_FRAMES = 600;

    private static final String NEWEST_ROW = """
            select length(input) + length(body) + coalesce(length(points), 0)
            from journal join tracker on tracker = serial and slot = slots - 1""";

    private final Arguments arguments;
    private final Path folder;
    private AmbitProcess service;
    private Gauges gauges;
    private Loopback client;

    private LidarReport(String[] args, Path folder) {
        this.folder = folder;
        arguments = new Arguments(
                args,
                PARTS,
                Map.of(
                        "frames",
                        "100",
                        "passes",
                        "3",
                        "seconds",
                        "600",
                        "masts",
                        "4",
                        "cycle",
                        "50",
                        "footage",
                        "",
                        "recording",
                        "",
                        "jar",
                        PackagedJar.BUILT));
    }

    public static void main(String[] args) throws IOException, SQLException {
        Path folder = Files.createTempDirectory("ambit-benchmark");
        try {
            new LidarReport(args, folder).run();
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private void run() throws IOException, SQLException {
        try (var started = PackagedJar.launch(arguments.text("jar"), folder, "-Xmx1g")
                        .awaitReady();
                var connected = new Loopback(started.port())) {
            service = started;
            gauges = new Gauges(started);
            client = connected;
            Footage junction = simulated(
                    "junction", SimulatedLidar.onMasts(4, model(1, 1)), arguments.number("cycle") * Crossroads.RATE);
            Footage mast = junction.first("a lidar on a mast", 1, arguments.number("frames"));
            warmUp(mast);
            for (String part : arguments.parts()) {
                switch (part) {
                    case "pcl" -> besidePcl(mast);
                    case "stored" -> stored(junction.first("a mast", 1, STORED_FRAMES));
                    case "growth" -> growth(mast);
                    default -> realTime(junction.first("masts", arguments.number("masts"), Integer.MAX_VALUE));
                }
            }
        }
    }

    private void besidePcl(Footage mast) throws IOException {
        compare(mast);
        var roof = LidarModel.of(new BeamPattern.Spinning(BEAMS, 1950, -0.43, 0.04, 2 * Math.PI));
        compare(simulated("a lidar on a car", List.of(SimulatedLidar.onCar(roof)), arguments.number("frames")));
        if (!arguments.text("recording").isEmpty()) {
            compare(Footage.recorded(Path.of(arguments.text("recording")), folder));
        }
    }

    private void compare(Footage footage) throws IOException {
        var ambit = new DescriptiveStatistics();
        var pcl = new DescriptiveStatistics();
        double cpu = 0;
        double pclCpu = 0;
        warmUp(footage);
        // In turns, so that both meet the same machine.
        for (int pass = 0; pass < arguments.number("passes"); pass++) {
            for (PclPeer.Time time : PclPeer.times(footage.files())) {
                pcl.addValue(time.wall());
                pclCpu += time.cpu();
            }
            double before = gauges.cpuMilliseconds();
            Arrays.stream(play(footage).getValues()).forEach(ambit::addValue);
            cpu += gauges.cpuMilliseconds() - before;
        }
        System.out.printf(
                Locale.ROOT,
                "%s, %.0f points: median %.1f ms, %.2f times PCL's %.1f ms. Mean CPU time: %.1f ms, %.2f times PCL's %.1f ms%n",
                footage.name(),
                footage.meanPoints(),
                ambit.getPercentile(50),
                ambit.getPercentile(50) / pcl.getPercentile(50),
                pcl.getPercentile(50),
                cpu / (double) ambit.getN(),
                cpu / pclCpu,
                pclCpu / (double) pcl.getN());
    }

    /** Not of the first frames, for which a sensor knows no background. */
    private void stored(Footage mast) throws IOException, SQLException {
        int frames = STORED_FRAMES;
        try (var screening = new Screening(service, client, mast)) {
            screening.oneByOne(arguments.number("frames"));
            double before = gauges.written();
            var rows = new DescriptiveStatistics();
            var snapshots = new DescriptiveStatistics();
            for (int frame = 0; frame < frames; frame++) {
                screening.oneByOne(1);
                // A frame that brings a snapshot has its update in the history instead.
                double row = query(NEWEST_ROW);
                if (Double.isNaN(row)) {
                    snapshots.addValue(query("select length(state) from snapshot"));
                } else {
                    rows.addValue(row);
                }
            }
            double written = (gauges.written() - before) / frames;
            System.out.printf(
                    Locale.ROOT,
                    "A frame of %.0f KB: %.1f KB journalled with its update (%.1f%%); %.1f%% with %d snapshots of %.0f KB"
                            + " in %d frames; %.1f%% written to disk with the database's own log%n",
                    mast.meanBytes() / 1e3,
                    rows.getMean() / 1e3,
                    100 * rows.getMean() / mast.meanBytes(),
                    100
                            * (rows.getMean() * frames
                                    + Arrays.stream(snapshots.getValues()).sum())
                            / frames
                            / mast.meanBytes(),
                    snapshots.getN(),
                    snapshots.getN() == 0 ? 0 : snapshots.getMean() / 1e3,
                    frames,
                    100 * written / mast.meanBytes());
        }
    }

    private void growth(Footage mast) {
        Footage dense = simulated(
                "dense", SimulatedLidar.onMasts(1, model(4, 2.5)), mast.scans().size());
        play(dense);
        Expense few = expense(mast);
        Expense many = expense(dense);
        System.out.printf(
                Locale.ROOT,
                "%.1f times the points: %.1f times the time (%.0f ms), %.1f times the CPU time, %.1f times the memory allocated (%.0f MB a frame),"
                        + " and %.1f MB held against %.1f MB%n",
                dense.meanPoints() / mast.meanPoints(),
                many.milliseconds / few.milliseconds,
                many.milliseconds,
                many.cpu / few.cpu,
                many.allocated / few.allocated,
                many.allocated / 1e6,
                many.held / 1e6,
                few.held / 1e6);
    }

    /** A frame's median time, its CPU time and the bytes allocated for it, and the bytes that the tracker holds in the end. */
    private record Expense(double milliseconds, double cpu, double allocated, double held) {}

    private Expense expense(Footage footage) {
        try (var screening = new Screening(service, client, footage)) {
            long empty = gauges.liveHeap();
            double before = gauges.allocated();
            double idle = gauges.cpuMilliseconds();
            double median = screening.oneByOne(footage.scans().size()).getPercentile(50);
            double cpu = (gauges.cpuMilliseconds() - idle) / footage.scans().size();
            double held = (double) (gauges.liveHeap() - empty);
            return new Expense(
                    median, cpu, (gauges.allocated() - before) / footage.scans().size(), held);
        }
    }

    private void realTime(Footage footage) {
        int scans = arguments.number("seconds") * Crossroads.RATE;
        int minute = 60 * Crossroads.RATE;
        try (var screening = new Screening(service, client, footage)) {
            int half = Math.min(footage.scans().size(), 2 * arguments.number("frames")) / 2;
            screening.oneByOne(half);
            double before = gauges.cpuMilliseconds();
            double each = screening.oneByOne(half).getMean();
            System.out.printf(
                    Locale.ROOT,
                    "%d lidars of %.0f points, one scan after another: %.0f ms a scan, and %.0f ms of CPU time%n",
                    footage.config().nodes().size(),
                    footage.meanPoints(),
                    each,
                    (gauges.cpuMilliseconds() - before) / half);
        }
        var delays = new DescriptiveStatistics();
        try (var screening = new Screening(service, client, footage)) {
            // Weighing the heap stops the service, so the clock stops too. A backlog shows in the minute's last delay.
            for (int done = 0; done < scans; done += minute) {
                double before = gauges.cpuMilliseconds();
                int count = Math.min(minute, scans - done);
                DescriptiveStatistics times = screening.inRealTime(count);
                double cores = (gauges.cpuMilliseconds() - before)
                        / (1e3 * (count - 1) * footage.period() + times.getElement(count - 1));
                Arrays.stream(times.getValues()).forEach(delays::addValue);
                System.out.printf(
                        Locale.ROOT,
                        "  to %d s: median %.0f ms, p99 %.0f ms, last %.0f ms; %.2f cores, %d tracks, %d MB live%n",
                        (done + count) / Crossroads.RATE,
                        times.getPercentile(50),
                        times.getPercentile(99),
                        times.getElement(count - 1),
                        cores,
                        screening.tracks(),
                        gauges.liveHeap() >> 20);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "In real time, from post to message: median %.0f ms, p99 %.0f ms%n",
                delays.getPercentile(50),
                delays.getPercentile(99));
    }

    private void warmUp(Footage footage) {
        for (int pass = 0; pass < arguments.number("passes"); pass++) {
            play(footage);
        }
    }

    private DescriptiveStatistics play(Footage footage) {
        try (var screening = new Screening(service, client, footage)) {
            return screening.oneByOne(footage.scans().size());
        }
    }

    private Footage simulated(String name, List<SimulatedLidar> lidars, int scans) {
        Path kept = arguments.text("footage").isEmpty() ? folder : Path.of(arguments.text("footage"));
        return Footage.simulated(name, Crossroads.of(1, lidars).withRoadUsers(ROAD_USERS), scans, kept);
    }

    private static LidarModel model(int timesTheBeams, double timesTheColumns) {
        return LidarModel.spinning(timesTheBeams * BEAMS, (int) (timesTheColumns * COLUMNS));
    }

    private double query(String sql) throws SQLException {
        try (Connection database = DriverManager.getConnection(
                        "jdbc:sqlite:" + folder.resolve("ambit.db").toUri() + "?mode=ro");
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            return row.next() && row.getObject(1) != null ? row.getDouble(1) : Double.NaN;
        }
    }
}

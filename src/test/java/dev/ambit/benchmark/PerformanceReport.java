package dev.ambit.benchmark;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/**
 * Prints every figure of {@code docs/performance.md}. {@code baseline=JAR} names an earlier release to compare with, and
 * {@code recording=FILE} a lidar's recording to time beside PCL.
 */
public final class PerformanceReport {
    private PerformanceReport() {}

    public static void main(String[] args) throws IOException, SQLException {
        var arguments = new Arguments(args, List.of(), Map.of("baseline", "", "recording", ""));
        String[] baseline = {"baseline=" + arguments.text("baseline")};
        LidarReport.main(new String[] {"recording=" + arguments.text("recording")});
        ServiceReport.main(baseline);
        StartReport.main(baseline);
        FilterReport.main(new String[0]);
    }
}

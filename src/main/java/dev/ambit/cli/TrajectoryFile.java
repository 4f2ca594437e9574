package dev.ambit.cli;

import dev.ambit.formats.export.TrajectoryEncoder;
import dev.ambit.formats.export.TrajectoryEncoder.Form;
import dev.ambit.model.Refusal;
import dev.ambit.model.TrackerConfig;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.trajectory.Trajectory;
import dev.ambit.tracking.trajectory.TrajectoryStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FilenameUtils;

/** The file that {@code --trajectories} names, to which each path is written as its track ends. */
final class TrajectoryFile implements OfflineRun.Listener, Closeable {
    private final TrajectoryStream paths;
    private final TrajectoryEncoder encoder;
    private final OutputFile file;

    TrajectoryFile(Path target, TrackerConfig config) throws IOException {
        Form form = switch (FilenameUtils.getExtension(target.toString()).toLowerCase(Locale.ROOT)) {
            case "csv" -> Form.CSV;
            case "json" -> Form.JSON;
            case "geojson" -> Form.GEOJSON;
            default ->
                throw new Refusal(
                        Refusal.Reason.INVALID, "The trajectories' file must end in .csv, .json or .geojson.");
        };
        if (form == Form.GEOJSON && config.origin() == null) {
            throw new Refusal(
                    Refusal.Reason.INVALID,
                    "GeoJSON needs longitudes and latitudes: give the configuration an origin.");
        }
        paths = new TrajectoryStream(config);
        encoder = new TrajectoryEncoder(form, config.origin());
        file = new OutputFile(target);
        file.out().write(encoder.start());
    }

    @Override
    public void accept(Update update) throws IOException {
        file.out().write(encoder.next(paths.next(update)));
    }

    void finish() throws IOException {
        for (Trajectory path : paths.end()) {
            file.out().write(encoder.next(List.of(path)));
        }
        file.out().write(encoder.end(null));
        file.finish();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}

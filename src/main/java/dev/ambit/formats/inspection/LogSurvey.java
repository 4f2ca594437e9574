package dev.ambit.formats.inspection;

import dev.ambit.formats.cloud.SensorLog;
import dev.ambit.formats.cloud.SensorLog.Source;
import dev.ambit.formats.recording.RecordingFile;
import dev.ambit.formats.recording.SourceChoice;
import dev.ambit.model.Frame;
import dev.ambit.model.Node;
import dev.ambit.model.Refusal;
import dev.ambit.model.sensor.PointField;
import dev.ambit.model.sensor.SensorType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Inspects a recording of whole frames. */
final class LogSurvey {
    /** Imaging radars give a few thousand points in a scan, and the lidars that measure Doppler ten times as many. */
    private static final int MOST_FROM_RADAR = 10_000;

    private LogSurvey() {}

    static Inspection inspect(RecordingFile file) throws IOException {
        try (SensorLog log = file.openLog()) {
            if (log.sources().stream().allMatch(source -> source.sensor() == null)) {
                file.warn(log.lack());
                return new Inspection(List.of(), log.sources(), file.warnings(), null);
            }
            Map<Source, String> ids = SourceChoice.forNewTracker(log, file.options());
            Map<String, SourceSummary> summaries = summarise(log, ids, file);
            List<Suggestion.Member> nodes = new ArrayList<>();
            ids.forEach((source, id) -> nodes.add(new Suggestion.Member(
                    id, type(source, Objects.requireNonNull(summaries.get(source.name()))), Frame.SENSOR)));
            if (summaries.values().stream()
                            .filter(summary -> !summary.isPosed())
                            .count()
                    > 1) {
                file.warn("The file does not say where its sensors stand. Give each node its position and heading, or"
                        + " choose one with topic=NAME.");
            }
            return new Inspection(
                    List.copyOf(summaries.values()),
                    log.sources().stream()
                            .filter(source -> !ids.containsKey(source))
                            .toList(),
                    file.warnings(),
                    new Suggestion(Suggestion.kindsFor(summaries.values()), nodes, null));
        }
    }

    private static Map<String, SourceSummary> summarise(SensorLog log, Map<Source, String> ids, RecordingFile file)
            throws IOException {
        Map<String, SourceSummary> summaries = new LinkedHashMap<>();
        Map<String, Node> nodes = new LinkedHashMap<>();
        ids.forEach((source, id) -> {
            summaries.put(source.name(), new SourceSummary(source.name(), id));
            nodes.put(source.name(), Node.raw(id, SensorType.LIDAR));
            try {
                log.checkTimes(source.name());
            } catch (Refusal untimed) {
                file.warn(untimed.detail());
            }
        });
        log.read(nodes, sweep -> {
            SourceSummary summary = Objects.requireNonNull(summaries.get(sweep.source()));
            summary.addScan(sweep.time(), sweep.pose() != null);
            summary.addFields(sweep.cloud().rows().fields(), sweep.cloud().columns());
            sweep.cloud().eachRange(summary::addPoint);
        });
        return summaries;
    }

    /** A point cloud may come from any sensor. */
    private static SensorType type(Source source, SourceSummary summary) {
        if (source.sensor() != SensorType.LIDAR) {
            return Objects.requireNonNull(source.sensor());
        }
        boolean soundsLikeRadar = summary.fields().contains(PointField.DOPPLER)
                || source.name().toLowerCase(Locale.ROOT).matches("(?s).*(radar|mmwave).*");
        if (soundsLikeRadar && summary.points() <= MOST_FROM_RADAR * summary.scans()) {
            return SensorType.RADAR;
        }
        return summary.fields().contains(PointField.Z) ? SensorType.LIDAR : SensorType.LASER;
    }
}

package dev.ambit.runtime;

import dev.ambit.model.Batch;
import dev.ambit.model.Links;
import dev.ambit.model.Report;
import dev.ambit.model.TrackerConfig;
import dev.ambit.storage.codec.MemorySizes;
import dev.ambit.tracking.checks.OutlineCost;
import java.util.List;

/** What can be asked of a tracker. */
public sealed interface Command {
    /** What a request holds in memory besides its detections. */
    long OVERHEAD = 1024;

    /** About how much memory it takes, and no less than its binary form does. */
    default long bytes() {
        return OVERHEAD;
    }

    /** The scans, or parts of scans, that it brings. */
    default List<Report> reports() {
        return List.of();
    }

    /** Those of its reports that are not merely to be checked. */
    default List<Report> toTakeIn() {
        return reports();
    }

    record Put(TrackerConfig config, List<String> ifMatch) implements Command {
        @Override
        public long bytes() {
            long links = config.links() instanceof Links.Listed listed
                    ? listed.pairs().size()
                    : 0;
            long corners = OutlineCost.corners(config.surveillance()) + WorkEstimate.zoneCorners(config);
            long named = (long) config.nodes().size()
                    + config.zones().size()
                    + config.lines().size()
                    + (config.kinds() == null ? 0 : config.kinds().list().size());
            long tags = ifMatch.stream().mapToLong(String::length).sum();
            return 2 * OVERHEAD + 400 * named + 130 * links + 32 * corners + 4 * tags;
        }
    }

    /** Whole scans. With {@code checkOnly}, what would be refused is refused, and nothing is taken in. */
    record Scans(List<Report> reports, boolean checkOnly) implements Command {
        public Scans {
            reports = List.copyOf(reports);
        }

        @Override
        public List<Report> toTakeIn() {
            return checkOnly ? List.of() : reports;
        }

        @Override
        public long bytes() {
            long bytes = OVERHEAD;
            for (Report report : reports) {
                bytes += MemorySizes.of(report);
            }
            return bytes;
        }
    }

    record Part(double time, Batch batch) implements Command {
        @Override
        public long bytes() {
            return OVERHEAD + MemorySizes.of(batch);
        }

        @Override
        public List<Report> reports() {
            return List.of(new Report(time, List.of(batch)));
        }
    }

    /** Has new updates sent to the asking replica for a while, and tells it the latest unless it has that one. */
    record Watch(long serial, long sequence) implements Command {}

    /** Those that need no more than their name. */
    enum Plain implements Command {
        VIEW,
        LATEST,
        BACKGROUNDS,
        RESET,
        DELETE,
        TICK,
        /** Which replica hosts it, whether or not it exists. */
        LOCATE
    }
}

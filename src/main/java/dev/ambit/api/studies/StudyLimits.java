package dev.ambit.api.studies;

import dev.ambit.evaluation.Cost;
import dev.ambit.evaluation.Study;
import dev.ambit.model.Refusal;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * What studies may take on one replica.
 *
 * @param threads how many cores they may use together; 0 for all
 * @param running how many run at once, taking turns on those cores
 * @param waiting how many more may wait to start
 * @param work of one study, as the estimated time of one core
 * @param memory of one study
 */
@ConfigurationProperties("ambit.studies")
record StudyLimits(
        @DefaultValue("0") int threads,
        @DefaultValue("4") int running,
        @DefaultValue("16") int waiting,

        @DefaultValue("30m") @DurationUnit(ChronoUnit.SECONDS)
        Duration work,

        @DefaultValue("32MB") DataSize memory) {

    /** Even checking a network takes time in the square of its size. */
    private static final int MOST_NODES = 1000;

    /** Studies give way, and notice that they are cancelled, between steps. */
    private static final int LONGEST_STEP_SECONDS = 2;

    StudyLimits {
        if (threads < 0 || running < 1 || waiting < 0) {
            throw new IllegalArgumentException(
                    "ambit.studies needs running of at least 1, and threads and waiting of at least 0");
        }
        threads = threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    }

    /** Refuses a study that is invalid or too large. Otherwise, gives how many of its runs may be under way at once. */
    int admit(Study study) {
        int nodes = study.scenario().config().nodes().size();
        if (nodes > MOST_NODES) {
            throw Refusal.at(
                    Refusal.Reason.TOO_LARGE,
                    "/scenario/config/nodes",
                    "A study may have " + MOST_NODES + " nodes, and this has " + nodes
                            + ". Study a part of the network.");
        }
        study.check();
        Cost cost = Cost.of(study);
        if (cost.longestStep() > LONGEST_STEP_SECONDS) {
            throw tooLarge(String.format(
                    Locale.ROOT,
                    "One scan of this study would take about %,.0f s, and the limit is %d s. Lower the rate or the iterations, or use fewer nodes.",
                    Math.ceil(cost.longestStep()),
                    LONGEST_STEP_SECONDS));
        }
        // The totals take no more than a run does.
        double fixed = cost.rows() * StudyWriter.BYTES_PER_ROW;
        double runsInMemory = (memory.toBytes() - fixed) / cost.bytesPerRun() - 1;
        if (runsInMemory < 1) {
            throw tooLarge(String.format(
                    Locale.ROOT,
                    "This study would need about %,.0f MB, and the limit is %d MB. Use fewer scans, algorithms, links or detections, or raise ambit.studies.memory.",
                    Math.ceil((fixed + 2 * cost.bytesPerRun())
                            / DataSize.ofMegabytes(1).toBytes()),
                    memory.toMegabytes()));
        }
        if (cost.seconds() > work.toSeconds()) {
            throw tooLarge(String.format(
                    Locale.ROOT,
                    "This study would take about %,.0f s of one core, and the limit is %,d s. Use fewer runs, scans or algorithms, or raise ambit.studies.work.",
                    Math.ceil(cost.seconds()),
                    work.toSeconds()));
        }
        // One more than the cores, so that none idles while a finished run is added up.
        return (int) Math.min(threads + 1, runsInMemory);
    }

    private static Refusal tooLarge(String detail) {
        return new Refusal(Refusal.Reason.TOO_LARGE, detail);
    }
}

package dev.ambit.tracking.alignment;

import dev.ambit.math.Vec2;
import dev.ambit.model.Returns;
import dev.ambit.tracking.alignment.Site.Watcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;

/** Prints the table of simulated sites in docs/alignment.md. The argument is the number of runs. */
public final class AlignmentReport {
    private static final Watcher REFERENCE = Watcher.at(-11, -11, 60);
    private static final Watcher OPPOSITE = Watcher.at(11, 11, 60);
    private static final Watcher FAR_OFF = OPPOSITE.off(Site.FAR_OFF).aligned();

    private final int runs;

    private AlignmentReport(int runs) {
        this.runs = runs;
    }

    public static void main(String[] args) {
        var report = new AlignmentReport(args.length == 0 ? 40 : Integer.parseInt(args[0]));
        System.out.println("| Site | Seconds | Estimated | Warned | Applied | m | ° | ms | Covered |");
        System.out.println("|---|---|---|---|---|---|---|---|---|");
        report.wrongSensors();
        report.rightSensors();
    }

    private void wrongSensors() {
        row("Junction, outlines", 30, seed -> Site.junction(seed, REFERENCE, FAR_OFF));
        row("The same, without `align`", 30, seed -> Site.junction(seed, REFERENCE, OPPOSITE.off(Site.FAR_OFF)));
        row("Junction, 3 to 8 points a car", 30, seed -> Site.roads(seed, 4, 3, Returns.SURFACE, REFERENCE, FAR_OFF));
        row("One object on a figure of eight", 30, seed -> Site.circuit(seed, Returns.SURFACE, REFERENCE, FAR_OFF));
        row("One lane at one speed", 30, seed -> Site.roads(seed, 1, 0, Returns.OUTLINE, REFERENCE, FAR_OFF));
        Watcher[] chain = {
            Watcher.at(-60, -8, 50),
            Watcher.at(60, -8, 50).off(Site.FAR_OFF.times(-0.7)).aligned(),
            Watcher.at(0, 8, 50).off(Site.FAR_OFF).aligned()
        };
        row("Third of a chain, 60 m apart", 30, seed -> Site.roads(seed, 2, 3, Returns.OUTLINE, chain));
        var knock = new Misalignment(Vec2.ZERO, Math.toRadians(8), 0);
        Watcher knocked = OPPOSITE.off(time -> time < 20 ? Misalignment.NONE : knock);
        row("Knocked by 8° at 20 s", 30, seed -> Site.junction(seed, REFERENCE, knocked.aligned()));
        row(
                "Driving, and drifting by 4 cm and 0.03° a second",
                30,
                seed -> Site.junction(seed, REFERENCE, Site.DRIFTING));
        row("One person between two radars, 0.6 m and 4° off", 120, Site::room);
    }

    private void rightSensors() {
        row("Junction, all right", 30, seed -> Site.junction(seed, REFERENCE, OPPOSITE));
        row("The same, with `align`", 30, seed -> Site.junction(seed, REFERENCE, OPPOSITE.aligned()));
        Watcher[] touching = {Watcher.at(-31, -8, 32), Watcher.at(31, -8, 32)};
        row("Fields that touch across a road", 60, seed -> Site.roads(seed, 2, 3, Returns.OUTLINE, touching));
    }

    /** Of the second sensor. */
    private void row(String name, int seconds, LongFunction<Site> sites) {
        List<Miss> misses = new ArrayList<>();
        int warned = 0;
        int applied = 0;
        for (long seed = 101; seed < 101 + runs; seed++) {
            Site site = sites.apply(seed);
            Survey survey = site.surveyed(seconds);
            warned += survey.warnings().isEmpty() ? 0 : 1;
            NodeAlignment found = survey.of(1).orElse(null);
            if (found != null) {
                applied += found.applied() ? 1 : 0;
                misses.add(Miss.of(found, site.truth(1, seconds)));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %d | %d | %s |%n",
                name,
                seconds,
                misses.size(),
                warned,
                applied,
                Miss.summary(misses));
    }
}

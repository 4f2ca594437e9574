package dev.ambit.api.demo;

import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.LidarModel;
import dev.ambit.evaluation.street.SimulatedLidar;
import dev.ambit.testing.Feed;
import java.util.List;

/** Prints the tracker's counts beside the truth, with the demo's lidars. It takes the seconds of a run, then seeds. */
public final class CountReport {
    private CountReport() {}

    public static void main(String[] args) {
        var trial = new CountTrial();
        for (String seed : List.of(args).subList(1, args.length)) {
            Crossroads street = Crossroads.of(
                            Long.parseLong(seed), SimulatedLidar.onMasts(2, LidarModel.spinning(40, 900)))
                    .withRoadUsers(40);
            var feed = new Feed(CountTrial.config(street));
            trial.play(
                    street,
                    Long.parseLong(args[0]),
                    frame -> feed.scan(frame.report()).events());
        }
        List.of("crossings", "entries", "movements", "kinds").forEach(trial::print);
    }
}

package dev.ambit.tracking.cases;

import dev.ambit.evaluation.scene.Scorer;
import dev.ambit.evaluation.scene.Scores;
import dev.ambit.evaluation.scene.Scoring;
import dev.ambit.evaluation.scene.TrueObject;
import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.LidarModel;
import dev.ambit.evaluation.street.SimulatedLidar;
import dev.ambit.evaluation.street.SimulatedLidar.Misstatement;
import dev.ambit.evaluation.street.StreetFrame;
import dev.ambit.math.Vec2;
import dev.ambit.math.Vector;
import dev.ambit.model.Node;
import dev.ambit.model.sensor.Calibration;
import dev.ambit.testing.Feed;
import dev.ambit.tracking.Update;
import dev.ambit.tracking.alignment.Miss;
import dev.ambit.tracking.alignment.NodeAlignment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Prints the figures of docs/alignment.md that need a whole tracker, with raw points. The arguments are the numbers of
 * junctions and of rooms.
 */
public final class MisalignedReport {
    private static final double SETTLED = 30;
    private static final double END = 40;

    private MisalignedReport() {}

    public static void main(String[] args) {
        List<Miss> rooms = IntStream.rangeClosed(101, 100 + Integer.parseInt(args[1]))
                .boxed()
                .flatMap(seed -> room(seed).stream())
                .toList();
        System.out.println("| Room | " + rooms.size() + " | " + Miss.summary(rooms) + " |");
        System.out.println(rooms.stream()
                        .filter(miss -> miss.isWithin(0.2, 1.5, Double.MAX_VALUE))
                        .count() + " within 0.2 m and 1.5°");
        List<Miss> junctions = IntStream.rangeClosed(101, 100 + Integer.parseInt(args[0]))
                .mapToObj(MisalignedReport::junction)
                .toList();
        System.out.println("| Junction | " + junctions.size() + " | " + Miss.summary(junctions) + " |");
    }

    private static Optional<Miss> room(int seed) {
        CaseDraw draw = TroubleCase.ROOM_TWO_RADARS.draw(seed);
        Node right = draw.config().nodes().get(1);
        Node wrong = right.withPose(
                        right.position().plus(new Vec2(0.6, 0).rotated(seed)), right.heading() + Math.toRadians(4))
                .withCalibration(new Calibration(0, true));
        var feed = new Feed(draw.config().toBuilder()
                .nodes(List.of(draw.config().nodes().get(0), wrong))
                .build());
        draw.reports().forEach(feed::scan);
        return feed.state().survey().of(1).map(found -> Miss.of(found, truth(right, 0)));
    }

    private static Miss junction(int seed) {
        var wrong = new Misstatement(new Vec2(2, 0).rotated(seed), Math.toRadians(5), 0.2, true);
        Outcome exact = play(seed, new Misstatement(Vec2.ZERO, 0, 0, true));
        Outcome aligned = play(seed, wrong);
        System.out.printf(Locale.ROOT, "Junction %d: right %s; wrong %s%n", seed, exact.figures(), aligned.figures());
        return Miss.of(
                aligned.found,
                truth(crossroads(seed, Misstatement.EXACT).config().nodes().get(1), -wrong.clock()));
    }

    /** The second lidar's alignment after 30 s, the scores of the next 10 s, and in how many scans it was corrected. */
    private record Outcome(NodeAlignment found, Scores scores, int corrected) {
        String figures() {
            return String.format(
                    Locale.ROOT,
                    "GWD %.3f m, GOSPA %.2f, IDF1 %.3f, corrected in %d scans",
                    scores.gwd(),
                    scores.gospa().total(),
                    scores.idf1(),
                    corrected);
        }
    }

    private static Outcome play(int seed, Misstatement stated) {
        Crossroads junction = crossroads(seed, stated);
        var feed = new Feed(junction.config());
        NodeAlignment found = null;
        int corrected = 0;
        List<TrueObject> truth = new ArrayList<>();
        for (StreetFrame frame : junction) {
            if (frame.time() >= END) {
                break;
            }
            feed.scan(frame.report());
            Optional<NodeAlignment> now = feed.state().survey().of(1);
            corrected += now.filter(NodeAlignment::applied).isPresent() ? 1 : 0;
            if (frame.time() < SETTLED) {
                found = now.orElse(null);
            } else {
                frame.truth().forEach(object -> truth.add(object.toTrueObject(frame.time(), 10)));
            }
        }
        List<Update> later = feed.updates().stream()
                .filter(update -> update.time() >= SETTLED)
                .toList();
        return new Outcome(found, Scorer.score(truth, later, new Scoring(2.0, null, Set.of(), false, 0.25)), corrected);
    }

    private static Crossroads crossroads(int seed, Misstatement stated) {
        List<SimulatedLidar> lidars = SimulatedLidar.onMasts(2, LidarModel.spinning(32, 900));
        return Crossroads.of(seed, List.of(lidars.get(0), lidars.get(1).withMisstatement(stated)));
    }

    private static Vector truth(Node node, double timeOffset) {
        return Vector.of(node.position().x(), node.position().y(), node.heading(), timeOffset);
    }
}

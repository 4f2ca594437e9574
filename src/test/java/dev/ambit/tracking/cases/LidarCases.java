package dev.ambit.tracking.cases;

import dev.ambit.math.Vec2;
import dev.ambit.math.Vec3;
import dev.ambit.model.FieldOfView;
import dev.ambit.model.Node;
import dev.ambit.model.Returns;
import dev.ambit.model.Shape;
import dev.ambit.model.TrackerConfig;
import dev.ambit.model.kind.Kinds;
import dev.ambit.model.sensor.Calibration;
import java.util.ArrayList;
import java.util.List;

/** Streets, seen by lidars whose points come cleaned. */
final class LidarCases {
    static final String PUNCTUAL = "south-mast";
    static final String LATE = "north-mast";
    static final double LAG = 0.2;

    private static final double RATE = 10;

    private LidarCases() {}

    /** A car overtakes a slow bus on its far side, and is hidden for some 2.5 s. */
    static CaseDraw busOcclusion(Screenplay play) {
        var lidar = new ThinnedLidar(lidar(play, "lidar", Vec2.ZERO, 50), play.between(1.8, 2.4), 1, 0.2);
        double lane = play.between(6.5, 7.5);
        double slow = play.between(1.5, 2.3);
        double fast = play.between(9, 11);
        var size = new Vec3(play.between(11.5, 12.5), 2.55, 3.2);
        play.add(Mover.straight("bus", "bus", size, new Vec2(-5 * slow, lane), 0, slow));
        play.addCar("car", new Vec2(-5 * fast + play.between(-2, 2), lane + 3.5), 0, fast);
        watch(play, 100, lidar);
        return play.finish(config -> config.kinds(Kinds.Preset.ROAD).surveillance(Screenplay.coasting(6)));
    }

    /** A walker passes between the lidar and a parked car, some 0.4 m from it. */
    static CaseDraw pedestrianByCar(Screenplay play) {
        Node node = play.add(Screenplay.cleaned("lidar", Vec2.ZERO, 0.0025, Returns.OUTLINE));
        var place = new Vec2(play.between(-5, 5), play.between(8, 10));
        Mover car = play.addCar("car", place, 0, 0);
        var size = new Vec3(play.between(0.28, 0.36), play.between(0.45, 0.55), play.between(1.6, 1.9));
        double aside = car.width() / 2 + play.between(0.35, 0.5) + size.y() / 2;
        play.add(Mover.straight(
                "walker", "pedestrian", size, place.minus(new Vec2(8, aside)), 0, play.between(1.1, 1.5)));
        watch(play, 130, new ThinnedLidar(node, play.between(1.7, 2.3), 1.3, 0.15));
        return play.finish(config -> config.kinds(Kinds.Preset.ROAD));
    }

    /** Four cars stand 1 to 1.8 m apart, and two pass in front of them. */
    static CaseDraw parkedRow(Screenplay play) {
        var lidar = new ThinnedLidar(lidar(play, "lidar", Vec2.ZERO, 40), play.between(3.5, 5), 2, 0.5);
        double row = play.between(11, 13);
        double rear = play.between(-14, -10);
        for (int i = 0; i < 4; i++) {
            Vec3 size = play.carSize();
            var place = new Vec2(rear + size.x() / 2, row + play.normal(0.08));
            play.add(Mover.straight("parked" + i, "car", size, place, 0, 0));
            rear += size.x() + Math.min(play.between(1, 1.8), play.between(1, 1.8));
        }
        play.addCar("passer0", new Vec2(-35, row - 2.8), 0, play.between(6.5, 8.5));
        play.addCar("passer1", new Vec2(play.between(45, 55), row - 6), Math.PI, play.between(6.5, 8.5));
        watch(play, 110, lidar);
        return play.finish(config -> cars(config).surveillance(Screenplay.coasting(3)));
    }

    /** Two cars pass through 60 drops a scan, most of them near the lidar. */
    static CaseDraw rain(Screenplay play) {
        var lidar = new ThinnedLidar(lidar(play, "lidar", Vec2.ZERO, 50), play.between(2.6, 3.6), 1.2, 0.3);
        double lane = play.between(4.5, 6);
        play.addCar("near", new Vec2(-45, lane), 0, play.between(8.5, 11));
        play.addCar("far", new Vec2(play.between(52, 58), lane + 3.5), Math.PI, play.between(8.5, 11));
        play.play(120, RATE, time -> {
            play.see(lidar.node(), lidar.scan(play, time));
            play.see(lidar.node(), play.clutter(60, () -> play.atRange(1 + play.exponential(3))));
        });
        return play.finish(LidarCases::cars);
    }

    /** Fast cars pass between two lidars, of which one stamps its scans 0.2 s late. */
    static CaseDraw clockOffset(Screenplay play, boolean align) {
        Node first = lidar(play, PUNCTUAL, new Vec2(play.between(-12, -8), 0), 50);
        Node second = play.add(
                lidar(play, LATE, new Vec2(play.between(8, 12), 18), 50).withCalibration(new Calibration(0, align)));
        double height = play.between(3.5, 5);
        var punctual = new ThinnedLidar(first, height, 1.3, 0.35);
        var late = new ThinnedLidar(second, height, 1.3, 0.35);
        double speed = play.between(18, 21);
        play.addCar("east0", new Vec2(-45, 7), 0, speed + play.between(0, 1.5));
        play.addCar("west", new Vec2(play.between(65, 75), 10.5), Math.PI, play.between(18, 22));
        play.addCar("east1", new Vec2(play.between(-90, -78), 7), 0, speed);
        play.play(70, RATE, time -> {
            play.see(first, punctual.scan(play, time));
            play.see(second, late.scan(play, time - LAG));
        });
        return play.finish(LidarCases::cars);
    }

    /**
     * 4 m of an 18 m lorry give no points. In the next lane, two cars are about as far apart.
     *
     * @param range how far up the road they start
     * @param cell of the grid to which the points are thinned
     */
    static CaseDraw lorryGap(Screenplay play, double range, double cell) {
        double height = play.chance(0.5) ? 1.8 : play.between(4.5, 6);
        var lidar = new ThinnedLidar(lidar(play, "lidar", Vec2.ZERO, 60), height, 1, cell);
        double lane = play.between(7, 9);
        double speed = play.between(7, 9);
        var size = new Vec3(play.between(17, 18.5), 2.5, 3.8);
        Mover lorry = play.add(Mover.straight("lorry", "truck", size, new Vec2(-range, lane + 3.6), 0, speed));
        double gap = play.between(-1, 4.5);
        double faster = speed + play.between(0.5, 2);
        Mover ahead = play.addCar("ahead", new Vec2(play.between(-2, 4) - range, lane), 0, faster);
        play.addCar("behind", ahead.centre(0).minus(new Vec2(play.between(8, 9.5), 0)), 0, faster);
        play.play(
                (int) (50 + range),
                RATE,
                time -> play.see(
                        lidar.node(),
                        lidar.scan(play, time).stream()
                                .filter(echo -> !lorry.equals(echo.source())
                                        || Math.abs(lorry.toLocal(echo.place(), time)
                                                                .x()
                                                        - gap)
                                                > 2)
                                .toList()));
        return play.finish(config -> config.kinds(Kinds.Preset.ROAD));
    }

    /** Two cars stand side by side with their ends to the lidar, so that together they are as wide as a car is long. */
    static CaseDraw parkedAbreast(Screenplay play) {
        var lidar = new ThinnedLidar(lidar(play, "lidar", Vec2.ZERO, 50), play.between(1.5, 3), 2, 0.4);
        var place = new Vec2(play.between(-6, 4), play.between(12, 22));
        double heading = play.chance(0.5) ? Math.PI / 2 : -Math.PI / 2;
        play.addCar("left", place, heading, 0);
        play.addCar("right", place.plus(new Vec2(play.between(2.3, 2.7), play.normal(0.2))), heading, 0);
        watch(play, 60, lidar);
        return play.finish(LidarCases::cars);
    }

    /** Six lidars take turns, and each sees only its own car. With no stated view, nothing tells the tracker so. */
    static CaseDraw unsynchronised(Screenplay play, boolean viewsStated) {
        List<ThinnedLidar> lidars = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            var place = new Vec2(0, 120 * i);
            Node node = lidar(play, "lidar" + i, place, 40);
            lidars.add(new ThinnedLidar(node, play.between(2, 5), 1, 0.3));
            if (!viewsStated) {
                play.add(node.withFieldOfView(null));
            }
            play.addCar("car" + i, place.plus(new Vec2(-22, play.between(6, 12))), 0, play.between(5, 9));
        }
        double rate = RATE * lidars.size();
        play.play(300, rate, time -> {
            ThinnedLidar lidar = lidars.get((int) (Math.round(time * rate) % lidars.size()));
            play.see(lidar.node(), lidar.scan(play, time));
        });
        return play.finish(LidarCases::cars);
    }

    private static Node lidar(Screenplay play, String id, Vec2 place, double range) {
        return play.add(Screenplay.cleaned(id, place, 0.01, Returns.OUTLINE)
                .withFieldOfView(new FieldOfView(range, 2 * Math.PI)));
    }

    private static void watch(Screenplay play, int scans, ThinnedLidar lidar) {
        play.play(scans, RATE, time -> play.see(lidar.node(), lidar.scan(play, time)));
    }

    private static TrackerConfig.Builder cars(TrackerConfig.Builder config) {
        return config.shape(Shape.RECTANGLE).start(Screenplay.carHints());
    }
}

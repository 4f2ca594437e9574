package dev.ambit.tracking.cases;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;

/** Kinds of scene that trackers of many objects get wrong. Each can be drawn afresh, and knows what is right. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
enum TroubleCase {
    BUS_OCCLUSION(LidarCases::busOcclusion),
    PEDESTRIAN_BY_CAR(LidarCases::pedestrianByCar),
    PARKED_ROW(LidarCases::parkedRow),
    SPARSE_ABREAST(SparseCases::abreast),
    LIDAR_RAIN(LidarCases::rain),
    SEA_CLUTTER(SparseCases::seaClutter),
    MMWAVE_SITTING(SparseCases::sitting),
    SPARSE_OBSTACLE(SparseCases::obstacle),
    CLOCK_OFFSET(
            play -> LidarCases.clockOffset(play, false),
            outcome -> outcome.warningFaults(LidarCases.PUNCTUAL, LidarCases.LATE)),
    CLOCK_OFFSET_ALIGNED(
            play -> LidarCases.clockOffset(play, true),
            outcome -> Stream.concat(
                    outcome.since(3).usualFaults(), outcome.clockFaults(LidarCases.LATE, LidarCases.LAG))),
    LORRY_GAP(play -> LidarCases.lorryGap(play, 15, 0.2)),
    LORRY_GAP_FAR(play -> LidarCases.lorryGap(play, 40, 0.3)),
    DOUBLE_BOUNCE(play -> SparseCases.doubleBounce(play, false)),
    DOUBLE_BOUNCE_DOPPLER(play -> SparseCases.doubleBounce(play, true)),
    GUARD_RAIL(SparseCases::guardRail),
    PARKED_ABREAST(LidarCases::parkedAbreast),
    RADAR_SWEEP(
            SparseCases::sweep,
            outcome -> Stream.concat(outcome.usualFaults(), outcome.since(15).lengthFaults())),
    UNSYNCHRONISED(play -> LidarCases.unsynchronised(play, true), TroubleCase::healthy),
    UNSYNCHRONISED_NO_VIEW(play -> LidarCases.unsynchronised(play, false), TroubleCase::healthy),
    ROOM_RADAR(play -> Room.withRadars(play, 1), outcome -> outcome.since(3).ghostFaults()),
    ROOM_TWO_RADARS(
            play -> Room.withRadars(play, 2), outcome -> outcome.since(3).ghostFaults()),
    ROOM_LASER(Room::withLaser, outcome -> outcome.since(5).usualFaults());

    private final Function<Screenplay, CaseDraw> scene;
    private final Function<CaseOutcome, Stream<String>> judge;

    TroubleCase(Function<Screenplay, CaseDraw> scene) {
        this(scene, CaseOutcome::usualFaults);
    }

    TroubleCase(Function<Screenplay, CaseDraw> scene, Function<CaseOutcome, Stream<String>> judge) {
        this.scene = scene;
        this.judge = judge;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    CaseDraw draw(long seed) {
        return scene.apply(new Screenplay(seed));
    }

    /** None if the outcome is right. */
    List<String> faults(CaseOutcome outcome) {
        return judge.apply(outcome).toList();
    }

    private static Stream<String> healthy(CaseOutcome outcome) {
        return Stream.concat(outcome.usualFaults(), outcome.coastingFaults());
    }
}

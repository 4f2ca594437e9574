package dev.ambit.tracking.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ambit.evaluation.street.Crossroads;
import dev.ambit.evaluation.street.LidarModel;
import dev.ambit.evaluation.street.SimulatedLidar;
import dev.ambit.evaluation.street.StreetFrame;
import dev.ambit.model.Batch;
import dev.ambit.model.Refusal;
import dev.ambit.model.Report;
import dev.ambit.model.sensor.PointRows;
import dev.ambit.sensing.Cleaning;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.storage.codec.StateCodec;
import dev.ambit.tracking.Input;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Tracker;
import dev.ambit.tracking.TrackerState;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class LookaheadTest {
    private static final Crossroads JUNCTION =
            Crossroads.of(1, SimulatedLidar.onMasts(2, LidarModel.spinning(32, 800)));

    /** Each lidar's frames by themselves, in turns. */
    private static final List<Report> POSTS = JUNCTION.frames()
            .limit(3)
            .map(StreetFrame::report)
            .flatMap(scan -> scan.batches().stream().map(batch -> new Report(scan.time(), List.of(batch))))
            .toList();

    private static final byte[] ON_DEMAND = StateCodec.toBytes(played(POSTS, Cleaner.ON_DEMAND));

    private final List<Runnable> started = new ArrayList<>();
    private final Lookahead lookahead = new Lookahead(started::add);

    private static TrackerState played(List<Report> posts, Cleaner cleaner) {
        TrackerState state = Tracker.create(JUNCTION.config());
        cleaner.learnt(state.setup(), state.sensors());
        for (Report post : posts) {
            state = after(state, post, cleaner);
        }
        return state;
    }

    private static TrackerState after(TrackerState state, Report post, Cleaner cleaner) {
        var input = new Input.PostBatch(post.time(), post.batches().get(0), 0);
        return Tracker.apply(state, input, List.of(), cleaner).state();
    }

    @Test
    void everySensorsNextFrameIsUnderWayBeforeTheLastIsTracked() {
        List<Integer> startedBeforeTracking = new ArrayList<>();
        lookahead.expect(POSTS);
        TrackerState state = played(POSTS, new Cleaner() {
            @Override
            public List<Cleaning> clean(List<CleaningJob> jobs) {
                return lookahead.clean(jobs);
            }

            @Override
            public void learnt(Setup setup, List<SensorMemory> memories) {
                lookahead.learnt(setup, memories);
                startedBeforeTracking.add(started.size());
            }
        });

        assertThat(startedBeforeTracking).containsExactly(2, 3, 4, 5, 6, 6, 6);
        assertThat(started).as("each was used").allMatch(task -> ((Future<?>) task).isDone());
        assertThat(StateCodec.toBytes(state)).isEqualTo(ON_DEMAND);
    }

    @Test
    void otherThreadsAndRepeatsChangeNothing() {
        List<Report> posts = new ArrayList<>(POSTS);
        Batch first = POSTS.get(0).batches().get(0);
        posts.add(2, new Report(0, List.of(first.withRows(first.rows()))));
        var threaded = new Lookahead(ForkJoinPool.commonPool());
        threaded.expect(posts);

        assertThat(StateCodec.toBytes(played(posts, threaded))).isEqualTo(ON_DEMAND);
    }

    @Test
    void whatWasCleanedForAnotherStateIsNotUsed() {
        lookahead.follow(played(POSTS.subList(0, 4), Cleaner.ON_DEMAND));
        lookahead.expect(POSTS.subList(0, 1));
        TrackerState fresh = Tracker.create(JUNCTION.config());

        assertThat(StateCodec.toBytes(after(fresh, POSTS.get(0), lookahead)))
                .isEqualTo(StateCodec.toBytes(after(fresh, POSTS.get(0), Cleaner.ON_DEMAND)));
        assertThat(started).singleElement().matches(task -> !((Future<?>) task).isDone());
    }

    @Test
    void aWrongBatchIsRefusedAsEverAndHoldsNothingUp() {
        PointRows uneven = PointRows.wrap(new float[100_000], PointRows.UNMARKED, List.of());
        var wrong = new Report(0, List.of(POSTS.get(0).batches().get(0).withRows(uneven)));
        TrackerState state = Tracker.create(JUNCTION.config());
        lookahead.follow(state);
        lookahead.expect(List.of(wrong, POSTS.get(0)));
        started.get(0).run();

        assertThatThrownBy(() -> after(state, wrong, lookahead)).isInstanceOf(Refusal.class);
        lookahead.forget(List.of(wrong));
        assertThat(started).hasSize(2);
    }
}

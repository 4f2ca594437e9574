package dev.ambit.tracking;

import dev.ambit.model.Points;
import dev.ambit.model.TrackerConfig;
import dev.ambit.sensing.Background;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.sensing.SensorPose;
import dev.ambit.tracking.alignment.Survey;
import dev.ambit.tracking.events.Journeys;
import dev.ambit.tracking.time.OpenScan;
import dev.ambit.tracking.time.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * All that a tracker is between two inputs. It is immutable, so an earlier state is a rollback.
 *
 * @param version counts configurations from 1
 * @param epoch counts resets
 * @param open the scans that wait for sensors, in the order of time; all are later than the window's
 * @param activity for each node of the configuration
 * @param sensors likewise
 * @param lastAccepted when the last batch was accepted, on the wall clock
 */
public record TrackerState(
        Setup setup,
        long version,
        long epoch,
        long nextTrackId,
        Window window,
        List<OpenScan> open,
        List<NodeActivity> activity,
        List<SensorMemory> sensors,
        double lastAccepted,
        NoiseEvidence noise,
        Journeys journeys,
        @Nullable Update latest) {
    public TrackerState {
        open = List.copyOf(open);
        activity = List.copyOf(activity);
        sensors = List.copyOf(sensors);
    }

    public TrackerConfig config() {
        return setup.config();
    }

    /** That of the latest update; 0 before the first. */
    public long sequence() {
        return latest == null ? 0 : latest.sequence();
    }

    /** When, on the wall clock, a {@link Input.Tick} is next due. */
    public OptionalDouble nextDeadline() {
        return open.isEmpty()
                ? OptionalDouble.empty()
                : open.stream().mapToDouble(OpenScan::deadline).min();
    }

    /** Whether the receipts for a time have left the window, so that only history can tell a repeat. */
    public boolean hasArchived(double time) {
        return time <= window.base().time();
    }

    /** What a node has learnt to be background, as points in the world's plane. */
    public Points backgroundMap(int node) {
        return sensors.get(node).map(config().nodes().get(node));
    }

    /** What is known of the errors of the sensors' poses and clocks. */
    public Survey survey() {
        return setup.aligner().survey(window.scene().alignment());
    }

    /** The map of each node that has one, with the pose from which it was learnt. */
    public List<Update.Sample> backgrounds() {
        List<Update.Sample> maps = new ArrayList<>();
        for (int node = 0; node < sensors.size(); node++) {
            Background background = sensors.get(node).background();
            if (background != null) {
                SensorPose pose = background.anchor();
                maps.add(new Update.Sample(
                        setup.nodeIds().get(node), backgroundMap(node), pose.position(), pose.heading()));
            }
        }
        return maps;
    }

    /** What the user should know about the configuration and about how tracking is going. */
    public List<String> warnings() {
        return Warnings.of(this);
    }
}

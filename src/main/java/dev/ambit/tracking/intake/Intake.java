package dev.ambit.tracking.intake;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.sensing.Cleaning;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.tracking.Scene;
import dev.ambit.tracking.Setup;
import dev.ambit.tracking.Track;
import dev.ambit.tracking.alignment.Misalignment;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** Scratch space for one input: brings its batches into the form in which they are tracked and journalled. */
public final class Intake {
    /** A track covers this many metres round its box. */
    private static final double SURROUND = 0.3;

    private static final double CELL = 8;

    private final Setup setup;
    private final List<SensorMemory> memories;
    private final Cleaner cleaner;

    public Intake(Setup setup, List<SensorMemory> memories, Cleaner cleaner) {
        this.setup = setup;
        this.memories = new ArrayList<>(memories);
        this.cleaner = cleaner;
    }

    /** What the sensors remember after the batches that were taken. */
    public List<SensorMemory> memories() {
        return List.copyOf(memories);
    }

    /** Cleans those that are raw. The tracks of {@code scene} keep their places from being learnt as background. */
    public List<Batch> take(double time, List<Batch> batches, Scene scene) {
        List<CleaningJob> jobs = batches.stream()
                .filter(this::isRaw)
                .map(batch -> new CleaningJob(time, batch, setup, memories.get(setup.indexOf(batch.node()))))
                .toList();
        Iterator<Cleaning> cleanings = cleaner.clean(jobs).iterator();
        BoxIndex shared = null;
        List<Batch> taken = new ArrayList<>();
        for (Batch batch : batches) {
            int node = setup.indexOf(batch.node());
            if (isRaw(batch)) {
                Misalignment errors = setup.aligner().applied(scene.alignment(), node);
                shared = shared == null ? cover(scene, time, Misalignment.NONE, Vec2.ZERO) : shared;
                BoxIndex cover =
                        errors.equals(Misalignment.NONE) ? shared : cover(scene, time, errors, position(batch));
                Cleaning cleaning = cleanings.next();
                memories.set(node, cleaning.learn(cover));
                taken.add(cleaning.cleaned());
            } else {
                if (batch.cleaned() != null) {
                    memories.set(node, memories.get(node).afterReplay(time, batch, batch.cleaned(), sender(batch)));
                }
                taken.add(batch);
            }
        }
        cleaner.learnt(setup, memories());
        return taken;
    }

    private boolean isRaw(Batch batch) {
        return batch.isRawFor(sender(batch));
    }

    private Node sender(Batch batch) {
        return setup.config().nodes().get(setup.indexOf(batch.node()));
    }

    private Vec2 position(Batch batch) {
        Vec2 configured = sender(batch).position();
        return Objects.requireNonNullElse(batch.position(), Objects.requireNonNullElse(configured, Vec2.ZERO));
    }

    /** Where a sensor with these errors sees the tracks, since it is cleaned before it is aligned. */
    private static BoxIndex cover(Scene scene, double time, Misalignment errors, Vec2 sensor) {
        var cover = new BoxIndex(CELL);
        for (Track track : scene.tracks()) {
            if (track.mayBeAnObject()) {
                Estimate estimate = track.belief().fused().canonical();
                Vec2 centre = estimate.position().plus(estimate.velocity().times(time + errors.delay() - scene.time()));
                cover.add(
                        0,
                        errors.equals(Misalignment.NONE) ? centre : errors.reported(centre, sensor),
                        estimate.orientation() - errors.turn(),
                        estimate.semiAxes(),
                        SURROUND);
            }
        }
        return cover;
    }
}

package dev.ambit.tracking;

import dev.ambit.math.BoxIndex;
import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.sensing.Cleaning;
import dev.ambit.sensing.SensorMemory;
import dev.ambit.tracking.alignment.Misalignment;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Scratch space for one input: brings its batches into the form in which they are tracked and journalled. */
final class Intake {
    /** A track covers this many metres round its box. */
    private static final double SURROUND = 0.3;

    private static final double CELL = 8;

    private final Setup setup;
    private final List<SensorMemory> memories;

    Intake(Setup setup, List<SensorMemory> memories) {
        this.setup = setup;
        this.memories = new ArrayList<>(memories);
    }

    List<SensorMemory> memories() {
        return memories;
    }

    /** Raw batches are cleaned, each on a core of its own. The tracks of {@code scene} keep their places from being learnt. */
    List<Batch> take(double time, List<Batch> batches, Scene scene) {
        List<Optional<Cleaning>> cleanings = Parallel.map(
                batches.size(),
                batches.stream().mapToLong(Batch::size).sum() / 10,
                k -> cleaning(time, batches.get(k)));
        BoxIndex shared = null;
        List<Batch> taken = new ArrayList<>(batches);
        for (int k = 0; k < taken.size(); k++) {
            Batch batch = batches.get(k);
            int node = setup.indexOf(batch.node());
            if (cleanings.get(k).isPresent()) {
                Misalignment errors = setup.aligner().applied(scene.alignment(), node);
                shared = shared == null ? cover(scene, time, Misalignment.NONE, Vec2.ZERO) : shared;
                BoxIndex cover =
                        errors.equals(Misalignment.NONE) ? shared : cover(scene, time, errors, position(batch, node));
                memories.set(node, cleanings.get(k).get().learn(cover));
                taken.set(k, cleanings.get(k).get().cleaned());
            } else if (batch.cleaned() != null) {
                memories.set(
                        node,
                        memories.get(node)
                                .afterReplay(
                                        time,
                                        batch,
                                        batch.cleaned(),
                                        setup.config().nodes().get(node)));
            }
        }
        return taken;
    }

    private Optional<Cleaning> cleaning(double time, Batch batch) {
        int index = setup.indexOf(batch.node());
        Node node = setup.config().nodes().get(index);
        return batch.isRawFor(node)
                ? Optional.of(
                        new Cleaning(time, batch, Receipt.digest(batch), node, memories.get(index), setup.config()))
                : Optional.empty();
    }

    private Vec2 position(Batch batch, int node) {
        Vec2 configured = setup.config().nodes().get(node).position();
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

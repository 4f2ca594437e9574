package dev.ambit.tracking;

import dev.ambit.math.Vec2;
import dev.ambit.model.Batch;
import dev.ambit.model.Estimate;
import dev.ambit.model.Node;
import dev.ambit.sensing.Cleaning;
import dev.ambit.sensing.Cover;
import dev.ambit.sensing.SensorMemory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Scratch space for one input: brings its batches into the form in which they are tracked and journalled. */
final class Intake {
    /** A track covers this many metres round its box. */
    private static final double SURROUND = 0.3;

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
        Cover cover = null;
        List<Batch> taken = new ArrayList<>(batches);
        for (int k = 0; k < taken.size(); k++) {
            Batch batch = batches.get(k);
            int node = setup.indexOf(batch.node());
            if (cleanings.get(k).isPresent()) {
                cover = cover == null ? cover(scene, time) : cover;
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
                ? Optional.of(new Cleaning(
                        time,
                        batch,
                        Receipt.digest(batch),
                        node,
                        memories.get(index),
                        setup.config().origin()))
                : Optional.empty();
    }

    private static Cover cover(Scene scene, double time) {
        var cover = new Cover();
        for (Track track : scene.tracks()) {
            if (track.mayBeAnObject()) {
                Estimate estimate = track.belief().fused().canonical();
                cover.add(
                        estimate.position().plus(estimate.velocity().times(time - scene.time())),
                        estimate.orientation(),
                        estimate.semiAxes().plus(new Vec2(SURROUND, SURROUND)));
            }
        }
        return cover;
    }
}

package dev.ambit.tracking;

import dev.ambit.model.Scan;
import java.util.function.LongSupplier;

/** Decides which detections are whose, and when tracks start and end. */
public interface TrackManager {
    /**
     * The scene after the next scan.
     *
     * @param ids gives an id to each track that is published for the first time
     */
    Scene advance(Scene before, Scan scan, LongSupplier ids);
}

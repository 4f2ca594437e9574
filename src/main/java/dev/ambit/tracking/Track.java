package dev.ambit.tracking;

import dev.ambit.filter.Belief;
import dev.ambit.tracking.evidence.Evidence;
import java.util.Objects;

/**
 * One object, as far as the tracker knows.
 *
 * @param id {@link #TENTATIVE} until the track is first published
 */
public record Track(long id, Belief belief, Life life) {
    public static final long TENTATIVE = 0;

    private static final double LIKELY = 0.3;

    public boolean isPublished() {
        return id != TENTATIVE;
    }

    /** Whether it is published, or well on its way to that. */
    public boolean mayBeAnObject() {
        Evidence evidence = life.evidence();
        return isPublished() || (evidence != null && evidence.existence() > LIKELY);
    }

    /** Every one of many objects has some. */
    public Evidence evidence() {
        return Objects.requireNonNull(life.evidence());
    }

    public Track withId(long id) {
        return new Track(id, belief, life);
    }

    public Track withBelief(Belief belief) {
        return new Track(id, belief, life);
    }
}

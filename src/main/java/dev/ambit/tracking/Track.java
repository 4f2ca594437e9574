package dev.ambit.tracking;

import dev.ambit.filter.Belief;

/**
 * One object, as far as the tracker knows.
 *
 * @param id {@link #TENTATIVE} until the track is first published
 */
public record Track(long id, Belief belief, Life life) {
    public static final long TENTATIVE = 0;

    public boolean isPublished() {
        return id != TENTATIVE;
    }

    /** Whether it is published, or well on its way to that. */
    boolean mayBeAnObject() {
        return isPublished();
    }

    public Track withId(long id) {
        return new Track(id, belief, life);
    }

    public Track withBelief(Belief belief) {
        return new Track(id, belief, life);
    }
}

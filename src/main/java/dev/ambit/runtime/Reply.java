package dev.ambit.runtime;

import dev.ambit.model.Refusal;
import dev.ambit.tracking.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a tracker says to a {@link Command}. */
public sealed interface Reply {
    enum Plain implements Reply {
        DONE,
        /** Not the reply yet, but a sign that one will come. */
        WORKING,
        /** A defect, which the hosting replica has logged. */
        BROKEN
    }

    record Refused(Refusal refusal) implements Reply {}

    record Viewed(TrackerView view, boolean created) implements Reply {}

    /**
     * The answers to scans.
     *
     * @param sequences one for each scan
     * @param updates those of them that are at hand; the others answer repeats, and are in the history
     */
    record Answers(long serial, List<Long> sequences, List<Update> updates) implements Reply {}

    /** How far a tracker has come. */
    record Head(long serial, long sequence, @Nullable Update latest) implements Reply {}

    /** The same for a watcher, with the term in which its updates are published. */
    record Watched(long term, Head head) implements Reply {}

    record Backgrounds(List<Update.Sample> samples) implements Reply {}

    record Located(String address) implements Reply {}

    /** The reply as the type that its command gives, or else thrown. */
    default <T extends Reply> T as(Class<T> type) {
        if (this instanceof Refused refused) {
            throw refused.refusal();
        }
        if (this == Plain.BROKEN) {
            throw new IllegalStateException("The tracker failed. The log of the replica that hosts it has the cause.");
        }
        return type.cast(this);
    }
}

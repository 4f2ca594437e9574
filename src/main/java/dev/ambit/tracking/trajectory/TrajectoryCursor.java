package dev.ambit.tracking.trajectory;

import dev.ambit.model.Ids;
import dev.ambit.model.Refusal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a page of trajectories starts. They are ordered by the update in which they first appear, and then by id.
 *
 * @param sequence of the update in which the page's first trajectory appears
 * @param id of that trajectory
 * @param resume the sequence at which its next piece starts; 0 if none of it has been given yet
 */
public record TrajectoryCursor(long sequence, long id, long resume) {
    private static final Pattern FORM = Pattern.compile("([1-9]\\d{0,17})-(\\d{1,18})-(\\d{1,18})");

    public static TrajectoryCursor at(long sequence) {
        return new TrajectoryCursor(sequence, 0, 0);
    }

    /** The reverse of {@link #toString}. A plain sequence stands for the updates after it. */
    public static TrajectoryCursor parse(String text) {
        if (text.matches("\\d{1,17}")) {
            return at(Long.parseLong(text) + 1);
        }
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new Refusal(
                    Refusal.Reason.INVALID,
                    "The parameter after must be a sequence, or the next of an earlier page, not " + Ids.quoted(text)
                            + ".");
        }
        return new TrajectoryCursor(
                Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2)), Long.parseLong(parts.group(3)));
    }

    @Override
    public String toString() {
        return sequence + "-" + id + "-" + resume;
    }
}

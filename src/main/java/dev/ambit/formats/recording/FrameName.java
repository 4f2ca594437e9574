package dev.ambit.formats.recording;

import java.math.BigDecimal;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The number in the name of a frame's file.
 *
 * @param isTime whether it can only be a time in seconds; otherwise it may count frames
 */
record FrameName(BigDecimal number, boolean isTime) {
    private static final Pattern SECONDS_AND_FRACTION = Pattern.compile("(?<!\\d)(\\d{10})[_-](\\d{9}|\\d{6})(?!\\d)");
    private static final Pattern DECIMAL = Pattern.compile("(?:^-)?(?<![\\d.])\\d{1,20}\\.\\d{1,20}(?![\\d.a-r])");

    /** Unix time in seconds, or down to nanoseconds. */
    private static final Pattern UNIX = Pattern.compile("(?<!\\d)[12]\\d{9}(\\d{3}){0,3}(?!\\d)");

    private static final Pattern NUMBER = Pattern.compile("\\d{1,20}");

    /** From a name without its folder and extension. Null if it has no number. */
    static @Nullable FrameName of(String stem) {
        Matcher split = SECONDS_AND_FRACTION.matcher(stem);
        if (split.find()) {
            return new FrameName(new BigDecimal(split.group(1) + "." + split.group(2)), true);
        }
        Matcher decimal = DECIMAL.matcher(stem);
        if (decimal.find()) {
            return new FrameName(new BigDecimal(decimal.group()), true);
        }
        Matcher unix = UNIX.matcher(stem);
        if (unix.find()) {
            return new FrameName(
                    new BigDecimal(unix.group()).movePointLeft(unix.group().length() - 10), true);
        }
        // A count is padded, so in vlp16_000012_2 it is the longest.
        return NUMBER.matcher(stem)
                .results()
                .map(MatchResult::group)
                .reduce((longest, next) -> next.length() >= longest.length() ? next : longest)
                .map(digits -> new FrameName(new BigDecimal(digits), false))
                .orElse(null);
    }
}

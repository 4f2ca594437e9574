package dev.ambit.tracking.cases;

import java.util.stream.LongStream;

/** Seeds as a report's argument gives them: {@code 7} for that one, or {@code 1-10} for a run of them. */
final class Seeds {
    private Seeds() {}

    static long[] parse(String text) {
        String[] ends = text.split("-", 2);
        return LongStream.rangeClosed(Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1]))
                .toArray();
    }
}

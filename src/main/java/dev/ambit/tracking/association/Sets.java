package dev.ambit.tracking.association;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Sets of detections, as arrays of their numbers. */
final class Sets {
    static final int[] EMPTY = {};

    private Sets() {}

    /** The numbers below a count. */
    static int[] range(int count) {
        int[] all = new int[count];
        Arrays.setAll(all, i -> i);
        return all;
    }

    static int[] filter(int[] set, IntPredicate test) {
        int[] kept = new int[set.length];
        int count = 0;
        for (int member : set) {
            if (test.test(member)) {
                kept[count++] = member;
            }
        }
        return count == set.length ? set : Arrays.copyOf(kept, count);
    }

    static int[] union(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    /** How many members they have in common. */
    static int common(int[] first, int[] second) {
        int[] sorted = second.clone();
        Arrays.sort(sorted);
        return filter(first, member -> Arrays.binarySearch(sorted, member) >= 0).length;
    }

    /** The members by label, where {@code labels} runs beside {@code set}. A negative label is in no part. */
    static int[][] partition(int[] set, int[] labels, int count) {
        int[] sizes = new int[count];
        for (int label : labels) {
            if (label >= 0) {
                sizes[label]++;
            }
        }
        int[][] parts = new int[count][];
        Arrays.setAll(parts, label -> new int[sizes[label]]);
        for (int k = set.length - 1; k >= 0; k--) {
            if (labels[k] >= 0) {
                parts[labels[k]][--sizes[labels[k]]] = set[k];
            }
        }
        return parts;
    }
}

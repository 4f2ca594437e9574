package dev.ambit.math;

import java.util.Arrays;

/** Numbers distinct keys 0, 1, 2, … in the order in which they first come. It serves as a sparse grid, and boxes nothing. */
public final class KeyIndex {
    public static final int ABSENT = -1;

    private long[] keys;

    /** Open addressing: each slot holds a key's number plus one. */
    private int[] slots;

    private int size;

    public KeyIndex(int expected) {
        keys = new long[Math.max(8, expected)];
        slots = new int[4 * Integer.highestOneBit(keys.length)];
    }

    /** The key of a cell in the plane. Cells that are 2³² apart share one. */
    public static long cell(long column, long row) {
        return column << 32 | (row & 0xFFFFFFFFL);
    }

    public int size() {
        return size;
    }

    public long key(int number) {
        return keys[number];
    }

    /** A key's number, or {@link #ABSENT}. */
    public int find(long key) {
        return slots[slotOf(key)] - 1;
    }

    /**
     * The same for many keys. A large index is not in the cache, and only a loop that does not branch on what it reads
     * can wait for many slots at once.
     */
    public int[] findAll(long[] wanted) {
        int[] numbers = new int[wanted.length];
        for (int k = 0; k < wanted.length; k++) {
            numbers[k] = slots[homeOf(wanted[k])] - 1;
        }
        for (int k = 0; k < wanted.length; k++) {
            if (numbers[k] != ABSENT && keys[numbers[k]] != wanted[k]) {
                numbers[k] = find(wanted[k]);
            }
        }
        return numbers;
    }

    /** A key's number, which is the next one if the key is new. */
    public int add(long key) {
        int slot = slotOf(key);
        if (slots[slot] == 0) {
            if (size == keys.length) {
                grow();
                slot = slotOf(key);
            }
            keys[size] = key;
            slots[slot] = ++size;
        }
        return slots[slot] - 1;
    }

    private int homeOf(long key) {
        long mixed = (key ^ key >>> 29) * 0x9E3779B97F4A7C15L;
        return (int) (mixed >>> 36) & (slots.length - 1);
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = homeOf(key);
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * keys.length);
        slots = new int[2 * slots.length];
        for (int number = 0; number < size; number++) {
            slots[slotOf(keys[number])] = number + 1;
        }
    }
}

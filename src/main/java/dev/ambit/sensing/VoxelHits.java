package dev.ambit.sensing;

import java.util.BitSet;

/**
 * The voxels that one sweep hit. Most are known background, and were looked up as it was cleaned, so they go by their
 * numbers in the {@link Occupancy} of that round and are not looked up again. It does not change once it is made.
 */
public final class VoxelHits {
    final BitSet numbers;
    final long[] otherKeys;

    VoxelHits(BitSet numbers, long[] otherKeys) {
        this.numbers = numbers;
        this.otherKeys = otherKeys;
    }

    long bytes() {
        return numbers.size() / Byte.SIZE + (long) Long.BYTES * otherKeys.length;
    }
}

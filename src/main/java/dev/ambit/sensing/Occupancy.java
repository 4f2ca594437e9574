package dev.ambit.sensing;

import dev.ambit.math.KeyIndex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How often a sensor has had returns from each voxel. In each round of learning a voxel gains 1 if it was hit, and all
 * fade a little. So a wall is known in a few rounds, and the leaves that a swaying tree reaches one time in twenty are
 * known in the end. It does not change once it is made.
 */
public final class Occupancy {
    public static final Occupancy EMPTY = new Occupancy(new KeyIndex(0), new float[0], 0);

    /** A voxel's key is its three indices, of this many bits each. */
    public static final int AXIS_BITS = 21;

    /** Past this many, no voxel is added until others have faded. */
    static final int MOST_VOXELS = 400_000;

    private static final float FADE = 0.99f;

    /** So that what has gone is forgotten in a few rounds of being seen through, which each halve it. */
    private static final float MOST = 12;

    private static final float FORGOTTEN = 0.4f;

    private final KeyIndex voxels;
    private final float[] hits;
    private final int rounds;

    private Occupancy(KeyIndex voxels, float[] hits, int rounds) {
        this.voxels = voxels;
        this.hits = hits;
        this.rounds = rounds;
    }

    /** From its stored parts. */
    public static Occupancy of(long[] keys, float[] hits, int rounds) {
        var voxels = new KeyIndex(keys.length);
        Arrays.stream(keys).forEach(voxels::add);
        if (voxels.size() != keys.length || hits.length != keys.length) {
            throw new IllegalArgumentException("each voxel must come once, with its hits");
        }
        return new Occupancy(voxels, hits, rounds);
    }

    public int size() {
        return voxels.size();
    }

    public long key(int number) {
        return voxels.key(number);
    }

    public float hitsAt(int number) {
        return hits[number];
    }

    public int rounds() {
        return rounds;
    }

    /** {@link KeyIndex#ABSENT} for those that it lacks. */
    int[] numbersOf(long[] keys) {
        return voxels.findAll(keys);
    }

    float hits(long key) {
        int number = voxels.find(key);
        return number == KeyIndex.ABSENT ? 0 : hits[number];
    }

    /**
     * After one more round.
     *
     * @param sweeps the voxels that each of its sweeps hit
     * @param seenThrough asked of those that none did
     */
    Occupancy after(List<VoxelHits> sweeps, LongPredicate seenThrough) {
        var hit = new BitSet(size());
        var fresh = new KeyIndex(64);
        for (VoxelHits sweep : sweeps) {
            hit.or(sweep.numbers);
            for (long key : sweep.otherKeys) {
                int number = voxels.find(key);
                if (number != KeyIndex.ABSENT) {
                    hit.set(number);
                } else if (size() + fresh.size() < MOST_VOXELS) {
                    fresh.add(key);
                }
            }
        }
        var next = new KeyIndex(size() + fresh.size());
        float[] counts = new float[size() + fresh.size()];
        for (int number = 0; number < size(); number++) {
            float faded = FADE * hits[number];
            float count =
                    hit.get(number) ? Math.min(MOST, faded + 1) : seenThrough.test(key(number)) ? faded / 2 : faded;
            if (count > FORGOTTEN) {
                counts[next.add(key(number))] = count;
            }
        }
        for (int number = 0; number < fresh.size(); number++) {
            counts[next.add(fresh.key(number))] = 1;
        }
        return new Occupancy(next, counts, Math.max(rounds, rounds + 1));
    }

    /** Whether a voxel has been hit in most rounds of late, of which there must have been two. */
    boolean isMostlyHit(long key) {
        return rounds >= 2 && hits(key) > 0.75 * Math.min(rounds, MOST);
    }

    long bytes() {
        return 28L * hits.length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Occupancy occupancy
                && rounds == occupancy.rounds
                && Arrays.equals(hits, occupancy.hits)
                && IntStream.range(0, size()).allMatch(number -> key(number) == occupancy.key(number));
    }

    @Override
    public int hashCode() {
        return 31 * rounds + Arrays.hashCode(hits);
    }
}

package dev.ambit.tracking.association;

/** Well-mixed bits from two numbers: a draw that is the same every time. */
final class Hash {
    private Hash() {}

    static long of(long first, long second) {
        long bits = first * 0x9E3779B97F4A7C15L + second * 0xC2B2AE3D27D4EB4FL + 0x165667B19E3779F9L;
        return (bits ^ (bits >>> 31)) * 0xBF58476D1CE4E5B9L;
    }

    /** In [0, 1). */
    static double uniform(long first, long second) {
        return (double) (of(first, second) >>> 11) * 0x1p-53;
    }
}

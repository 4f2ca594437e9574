package dev.ambit.runtime.cluster;

/** Reads bytes as a replica does that gets them from another. */
public final class Inbound {
    private Inbound() {}

    public static ClusterMessage read(byte[] bytes) {
        return Wire.fromBytes(bytes);
    }
}

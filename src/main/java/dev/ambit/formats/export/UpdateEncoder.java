package dev.ambit.formats.export;

import dev.ambit.tracking.Update;

/** Turns one tracker's updates into the bytes of one file, piece by piece. */
public interface UpdateEncoder {
    /** What comes before the first update. */
    default byte[] start() {
        return new byte[0];
    }

    /** What follows from an update. A format may keep it back for later. */
    byte[] next(Update update);

    /** What comes after the last update. */
    default byte[] end() {
        return new byte[0];
    }
}

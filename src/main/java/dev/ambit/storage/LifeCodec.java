package dev.ambit.storage;

import dev.ambit.tracking.Life;

/** The binary form of how a track has fared. */
final class LifeCodec {
    private LifeCodec() {}

    static void write(Encoder out, Life life) {
        out.real(life.born()).whole(life.points());
    }

    static Life read(Decoder in) {
        return new Life(in.real(), in.integer());
    }
}

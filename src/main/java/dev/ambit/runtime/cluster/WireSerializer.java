package dev.ambit.runtime.cluster;

import dev.ambit.storage.codec.Decoder;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** Lets Pekko send the only two messages of ours that leave a replica. */
final class WireSerializer extends SerializerWithStringManifest {
    private static final String REQUEST = "r";
    private static final String PART = "p";

    @Override
    public int identifier() {
        return 0x616D6269;
    }

    @Override
    public String manifest(Object message) {
        return message instanceof Request ? REQUEST : PART;
    }

    @Override
    public byte[] toBinary(Object message) {
        return message instanceof ClusterTransport.Part part ? part.toBytes() : Wire.toBytes((Request) message);
    }

    @Override
    public Object fromBinary(byte[] bytes, String manifest) {
        return manifest.equals(PART) ? Decoder.read(bytes, ClusterTransport.Part::read) : Wire.fromBytes(bytes);
    }
}

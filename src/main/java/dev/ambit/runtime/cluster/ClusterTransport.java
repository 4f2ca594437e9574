package dev.ambit.runtime.cluster;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.ambit.storage.codec.Decoder;
import dev.ambit.storage.codec.Encoder;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.UntypedAbstractActor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries messages of any size between replicas, in parts that fit Pekko's frames. They arrive in order, or not at all. */
public final class ClusterTransport extends UntypedAbstractActor {
    static final String NAME = "courier";

    /** Half a frame. */
    public static final int PART_BYTES = 128 << 10;

    private static final Logger LOG = LoggerFactory.getLogger(ClusterTransport.class);

    /** Some bytes of one message, which has {@code total} in all. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy once more.
    record Part(long mail, int total, byte[] bytes) {
        byte[] toBytes() {
            return new Encoder(bytes.length + 32L)
                    .whole(mail)
                    .whole(total)
                    .bytes(bytes)
                    .toBytes();
        }

        static Part read(Decoder in) {
            return new Part(in.whole(), in.integer(), in.bytes());
        }
    }

    private final Consumer<ClusterMessage> inbox;

    /** A message that has lost a part never fills its buffer, and expires. */
    private final Cache<Long, ByteBuffer> unfinished = Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofSeconds(30))
            .scheduler(com.github.benmanes.caffeine.cache.Scheduler.systemScheduler())
            .build();

    ClusterTransport(Consumer<ClusterMessage> inbox) {
        this.inbox = inbox;
    }

    static void send(ActorSystem system, String address, ClusterMessage mail) {
        var transport = system.actorSelection(address + "/user/" + NAME);
        byte[] bytes = Wire.toBytes(mail);
        long id = ThreadLocalRandom.current().nextLong();
        for (int from = 0; from < bytes.length; from += PART_BYTES) {
            byte[] part = Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + PART_BYTES));
            transport.tell(new Part(id, bytes.length, part), ActorRef.noSender());
        }
    }

    @Override
    public void onReceive(Object message) {
        Part part = (Part) message;
        if (part.bytes().length == part.total()) {
            deliver(part.bytes());
            return;
        }
        ByteBuffer buffer = unfinished.get(part.mail(), id -> ByteBuffer.allocate(part.total()));
        if (!buffer.put(part.bytes()).hasRemaining()) {
            unfinished.invalidate(part.mail());
            deliver(buffer.array());
        }
    }

    private void deliver(byte[] bytes) {
        try {
            inbox.accept(Wire.fromBytes(bytes));
        } catch (RuntimeException e) {
            LOG.warn("A message from another replica was dropped.", e);
        }
    }
}

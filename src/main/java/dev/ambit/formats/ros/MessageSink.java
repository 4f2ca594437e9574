package dev.ambit.formats.ros;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Takes the whole messages of a container, in the order of the file. */
public interface MessageSink {
    /** Whether the content of a topic's next message is to be read, or passed over. */
    boolean wants(Topic topic);

    /**
     * Takes a message.
     *
     * @param logged when it was recorded, in nanoseconds
     * @param content valid only during the call; absent if it was not wanted
     */
    void accept(Topic topic, long logged, @Nullable ByteBuffer content) throws IOException;
}

package dev.ambit.formats.io;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/** A temporary file, written at its end and read from anywhere. On Unix it has no name, so a crash leaves nothing. */
public final class ScratchFile implements Closeable {
    private static final int BUFFER = 1 << 16;

    private final FileChannel channel;
    private final DataOutputStream out;

    public ScratchFile() throws IOException {
        channel = FileChannel.open(Files.createTempFile("ambit-", null), READ, WRITE, DELETE_ON_CLOSE);
        out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER));
    }

    public DataOutputStream out() {
        return out;
    }

    long size() throws IOException {
        out.flush();
        return channel.size();
    }

    /** A stream with a position of its own. It needs no closing. */
    public DataInputStream from(long start) throws IOException {
        out.flush();
        return new DataInputStream(new BufferedInputStream(new Cursor(start), BUFFER));
    }

    /** So many bytes from a place, all of which must have been written. */
    public ByteBuffer read(long start, int length) throws IOException {
        out.flush();
        return ByteBuffer.wrap(new Cursor(start).readNBytes(length));
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private final class Cursor extends InputStream {
        private long position;

        Cursor(long position) {
            this.position = position;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            // The channel copies through a direct buffer of the size asked for, which its thread then keeps.
            int count = channel.read(ByteBuffer.wrap(target, offset, Math.min(length, BUFFER)), position);
            position += Math.max(count, 0);
            return count;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
        }
    }
}
